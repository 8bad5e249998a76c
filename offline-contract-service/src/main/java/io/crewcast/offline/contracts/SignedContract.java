package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.Wage;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A contract and its life.
 *
 * @param id the contract's id
 * @param plan the id of the plan whose signing made it
 * @param task the task's id; null for a pooled contract, whose worker is given one of its {@code tasks} in each round
 * @param payment the pay for each round that is worked, in the contract's currency
 * @param quality the quality delivered with no other load; for a pooled contract, the least among its tasks
 * @param qualityLossPerLoad the quality lost for each unit of workload; 0 at the HARD level
 * @param workload the distribution of the worker's other load, on which the contract was priced
 * @param signedAt when it was signed, in UTC
 * @param terminatedAt when it was cut short, in UTC; null unless it was
 * @param tasks the tasks that a pooled contract's worker can do, each with its quality there; empty otherwise
 * @param from the first day of its term, as a date at the site; null where it has no term
 * @param until the last day of its term, as a date at the site; null where it has no term
 * @param lapsed whether its term is over
 * @param consent the worker's answer; null where the site asked for none. A pending contract does not hold yet, unless
 *     only some of its shifts are pending.
 * @param answeredAt when the worker accepted or declined, in UTC; null if it has not
 * @param priceReason how the price came about, in words for the worker
 * @param shifts the weekly shifts of a rostered contract. One with none holds every round.
 * @param wage the agreed rates, where the price depends on the round, and otherwise null. With them, the payment is
 *     that of the dearest shift.
 * @param movedAt when it ceased to hold because all its rounds were moved to hours that its worker has not accepted, or
 *     because its site went live and asked for consent, in UTC; otherwise null
 * @param shadow whether it is a shadow site's, of which its worker is not told
 */
public record SignedContract(
        String id,
        String plan,
        String site,
        @Nullable String task,
        String worker,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload,
        Instant signedAt,
        @Nullable Instant terminatedAt,
        Map<String, Double> tasks,
        @Nullable LocalDate from,
        @Nullable LocalDate until,
        boolean lapsed,
        String currency,
        @Nullable Consent consent,
        @Nullable Instant answeredAt,
        String priceReason,
        List<HeldShift> shifts,
        @Nullable Wage wage,
        @Nullable Instant movedAt,
        boolean shadow) {

    public Contract terms() {
        return new Contract(
                site,
                task,
                worker,
                level,
                payment,
                quality,
                qualityLossPerLoad,
                workload,
                tasks,
                from,
                until,
                shifts,
                wage);
    }

    /** Whether the round awaits the worker's consent. */
    public boolean awaitsConsentFor(DatedRound round) {
        return consent == Consent.PENDING
                && (!terms().hasPendingShifts() || !terms().asAgreed().holds(round));
    }

    /** Whether its worker had accepted it, and is now asked about new hours or more shifts. */
    public boolean askedAgain() {
        return movedAt != null || terms().hasPendingShifts();
    }

    public boolean inForce() {
        return terminatedAt == null && !lapsed;
    }
}
