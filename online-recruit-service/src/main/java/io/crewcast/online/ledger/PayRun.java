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
 * @param site absent for every site
 * @param reference the operator's own for the transfer
 * @param amounts owed to workers, by currency
 * @param staffAmounts the cost of the site's own staff, whose lines enter the run but name nobody to pay
 * @param totals left out of lists. One is negative where corrections took back more than was earned.
 * @param dryRun it only shows what closing would do, and its id names nothing
 * @param leftOut left out of lists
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

    public record WorkerTotal(String worker, Money amount, String currency) {}

    /**
     * What the run does not pay.
     *
     * @param debts the negative totals that it carried to the next run
     * @param openReviews of its days or earlier ones, as they stand now, with what approving them would pay
     * @param olderLines of earlier days that no run has covered, as they stand now
     */
    public record LeftOut(List<WorkerTotal> debts, Backlog openReviews, Backlog olderLines) {}

    /** So many reviews or lines, with their sums by currency, and the earliest day of work among them. */
    public record Backlog(
            long count,
            Map<String, Money> amounts,
            @Nullable LocalDate since) {}

    PayRunNotice notice() {
        return new PayRunNotice(id, site, from, to, amounts, paidAt);
    }
}
