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
 * @param plan the plan whose signing made it
 * @param task absent for a pooled contract, whose worker is given one of its {@code tasks} in each round
 * @param terminatedAt absent unless it was cut short
 * @param from the first day of its term, if it has one, and {@code until} the last
 * @param lapsed its term is over
 * @param consent absent where the site asked for none. A pending contract does not hold yet, unless only some of its shifts are pending.
 * @param priceReason in words for the worker
 * @param shifts the weekly shifts of a rostered contract. One with none holds every round.
 * @param wage present where the price depends on the round. The payment is then that of the dearest shift.
 * @param movedAt when it ceased to hold, if all its rounds were moved to hours that its worker has not accepted, or if its site went live and asked for consent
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
