package io.crewcast.engine.recruit;

import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.recruit.internal.Absentees;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.solve.Limits;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a policy may use.
 *
 * @param scheduledBids this round's bids, by task, from the site's bid schedule
 */
public record Brief(
        Shortage shortage, Knowledge knowledge, Map<String, Money> scheduledBids, Limits limits, Absentees absentees) {

    /** With nobody to call in. */
    public Brief(Shortage shortage, Knowledge knowledge, Map<String, Money> scheduledBids, Limits limits) {
        this(shortage, knowledge, scheduledBids, limits, Absentees.NONE);
    }

    public static Brief of(
            RoundTerms round,
            Shortage shortage,
            Knowledge knowledge,
            Map<String, Money> scheduledBids,
            LongSupplier nanoTime) {
        return new Brief(
                shortage,
                knowledge,
                scheduledBids,
                Limits.ofTime(Policy.TIME_LIMIT, round.seed(shortage.wave()), nanoTime));
    }

    public Brief stoppedBy(BooleanSupplier stop) {
        return new Brief(shortage, knowledge, scheduledBids, limits.stoppedBy(stop), absentees);
    }

    public Brief calling(Absentees others) {
        return new Brief(shortage, knowledge, scheduledBids, limits, others);
    }

    /** The record of a wave that was planned from this brief, starting at {@code beganNanos}. */
    public Decision decision(long beganNanos, boolean staleModel, @Nullable String fallback) {
        return new Decision(
                shortage.wave(),
                shortage.site().policy(),
                limits.seed(),
                knowledge.acceptance().version(),
                staleModel,
                fallback,
                shortage.candidates().size(),
                (limits.nanoTime().getAsLong() - beganNanos) / 1_000_000);
    }

    public Odds odds() {
        return absentees.discount(onTheSpot());
    }

    private Odds onTheSpot() {
        return knowledge.acceptance().hasScale()
                ? knowledge.acceptance()
                : knowledge
                        .acceptance()
                        .orAround(UsualPrice.at(
                                shortage.site(),
                                shortage.gaps().stream().map(Gap::task).toList(),
                                shortage.candidates().stream()
                                        .map(Candidate::worker)
                                        .toList()));
    }
}
