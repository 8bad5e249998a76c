package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import io.crewcast.platform.events.PayRunNotice;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lines of the ledger that are paid out together.
 *
 * @param id the pay run's id
 * @param site the site's id; null for every site
 * @param from the first day of work, as a date at each site
 * @param to the last day of work, as a date at each site. It is included.
 * @param closedAt when the run was closed, in UTC
 * @param closedBy the operator who closed it, as the subject of the token
 * @param paidAt when it was marked as paid, in UTC; null until then
 * @param paidBy the operator who marked it as paid; null until then
 * @param reference the operator's own reference for the transfer; null if none was given
 * @param lines how many lines of the ledger it holds
 * @param amounts what is owed to workers, by currency
 * @param staffAmounts the cost of the site's own staff, by currency. Their lines enter the run, but name nobody to pay.
 * @param totals each worker's total; null in lists. One is negative where corrections took back more than was earned.
 * @param dryRun whether this only shows what closing would do, so that its id names nothing
 * @param leftOut what the run does not pay; null in lists
 */
public record PayRun(
        String id,
        @Nullable String site,
        LocalDate from,
        LocalDate to,
        Instant closedAt,
        String closedBy,
        @Nullable Instant paidAt,
        @Nullable String paidBy,
        @Nullable String reference,
        long lines,
        Map<String, Money> amounts,
        Map<String, Money> staffAmounts,
        @Nullable List<WorkerTotal> totals,
        boolean dryRun,
        @Nullable LeftOut leftOut) {

    /**
     * What a pay run adds up to for one worker, in one currency.
     *
     * @param amount the sum of the worker's lines, in that currency
     */
    public record WorkerTotal(String worker, Money amount, String currency) {}

    /**
     * What a pay run does not pay.
     *
     * @param debts the negative totals that it carried to the next run
     * @param openReviews the open reviews of its days or earlier ones, as they stand now, with what approving them
     *     would pay
     * @param olderLines the lines of earlier days that no run has covered, as they stand now
     */
    public record LeftOut(List<WorkerTotal> debts, Backlog openReviews, Backlog olderLines) {}

    /**
     * Some reviews or lines that a pay run does not pay.
     *
     * @param count how many there are
     * @param amounts their sums, by currency
     * @param since the earliest day of work among them, as a date at the site; null if there are none
     */
    public record Backlog(
            long count,
            Map<String, Money> amounts,
            @Nullable LocalDate since) {}

    PayRunNotice notice() {
        return new PayRunNotice(id, site, from, to, amounts, paidAt);
    }
}
