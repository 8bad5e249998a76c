package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.PaymentKind;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One payment. Ids rise in the order of commit, so a payroll job can follow the ledger by its last id.
 *
 * @param worker absent for the site's own staff
 * @param amount negative only in an adjustment
 * @param workDay the site's own date as the round started
 * @param payRun the run that it has entered, if any  has taken it yet
 * @param carried a run left it out, since its worker's total was negative. It counts in the next.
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
