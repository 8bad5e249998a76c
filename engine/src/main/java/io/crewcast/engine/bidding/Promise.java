package io.crewcast.engine.bidding;

import io.crewcast.engine.quorum.Lever;
import io.crewcast.engine.quorum.Priced;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;

/** Slots that are judged together: all of them under JOINT, and one location's under SHARE. */
record Promise<L extends Lever>(List<L> slots, int needed, double confidence) {
    /** The locations' slots keep their order, end to end, across the promises. */
    static <L extends Lever> List<Promise<L>> of(Guarantee guarantee, List<Promise<L>> locations) {
        if (guarantee.type() == Guarantee.Type.SHARE) {
            return locations;
        }
        List<L> all =
                locations.stream().flatMap(location -> location.slots.stream()).toList();
        return List.of(new Promise<>(all, all.size(), guarantee.confidence()));
    }

    double probability(List<Setting> settings) {
        double[] chances = Setting.chances(settings);
        return needed == chances.length
                ? Arrays.stream(chances).reduce(1, (a, b) -> a * b)
                : PoissonBinomial.atLeast(chances, needed);
    }

    boolean keptAt(double probability) {
        return probability >= confidence - Quorum.TOLERANCE;
    }

    List<Setting> highest() {
        return Quorum.reaching(slots, 1);
    }

    /** The highest bids where nothing keeps the promise. A product of chances is convex in their logarithms, so that case is exact. */
    Priced cheapest(Effort effort) {
        if (needed == slots.size() && confidence > 0) {
            return Priced.withAll(slots, confidence);
        }
        return new Priced(Quorum.cheapest(slots, needed, confidence, effort).orElseGet(this::highest), relaxedCost());
    }

    /** A bound from a limit on the mean alone. For a product it follows from 1 − p ≤ −ln p. */
    double relaxedCost() {
        return needed == slots.size()
                ? Priced.boundAtMean(slots, Math.max(confidence * needed, needed + Math.log(confidence)))
                : Quorum.bound(slots, needed, confidence);
    }
}
