package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.PaymentKind;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One payment in the ledger.
 *
 * @param id the line's id. Ids rise in the order of commit, so a payroll job can follow the ledger by its last id.
 * @param paidAt when the line entered the ledger, in UTC. Its pay run says when it was paid out.
 * @param worker the id of the worker who is paid; null for the site's own staff
 * @param kind what the payment is for
 * @param amount the amount, in the line's currency. It is negative only in an adjustment.
 * @param note a remark on the line, such as the reason for an adjustment; null if there is none
 * @param workDay the site's own date as the round started
 * @param payRun the id of the pay run that it has entered; null until one takes it
 * @param carried whether a run left it out, since its worker's total was negative. It then counts in the next.
 */
public record LedgerLine(
        long id,
        Instant paidAt,
        String site,
        String round,
        String task,
        @Nullable String worker,
        PaymentKind kind,
        Money amount,
        String currency,
        @Nullable String note,
        LocalDate workDay,
        @Nullable String payRun,
        boolean carried) {}
