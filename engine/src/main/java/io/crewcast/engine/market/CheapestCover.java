package io.crewcast.engine.market;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Gap;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What closing one gap would cost if its cheapest workers all said yes at their floors. */
final class CheapestCover {
    private static final double TOLERANCE = 1e-9;

    private final Gap gap;
    private final List<Pitch> cheapestFirst;

    CheapestCover(Gap gap, List<Pitch> pitches) {
        this.gap = gap;
        this.cheapestFirst = pitches.stream()
                .sorted(Comparator.comparingDouble(
                        pitch -> pitch.floor().amount() / Math.min(pitch.quality(), gap.missingQuality())))
                .toList();
    }

    /** A worker who needs more than an equal share of the budget may have it, where cheaper ones can do the rest. */
    Pitch withRoomFor(Pitch pitch) {
        if (!pitch.least().exceeds(pitch.fairShare())) {
            return pitch;
        }
        return cost(gap.missingQuality() - pitch.quality(), pitch.worker())
                .map(rest -> gap.budgetLeft().minus(rest).minus(pitch.least()))
                .filter(slack -> slack.cents() >= 0)
                .map(slack ->
                        pitch.withFairShare(pitch.least().plus(Money.roundedDown(slack.amount() * pitch.shareOfGap()))))
                .orElse(pitch);
    }

    /** Why no offers could close the gap, if none could. */
    Optional<String> obstacle() {
        Money cost = cost(gap.missingQuality(), null).orElse(null);
        if (cost == null) {
            return Optional.of("Too few workers are present, free and able to do it.");
        }
        return cost.exceeds(gap.budgetLeft())
                ? Optional.of(
                        "Closing it at the workers' floor takes %s, and its budget has %s left. Raise the budget, or lower the floor."
                                .formatted(cost, gap.budgetLeft()))
                : Optional.empty();
    }

    private Optional<Money> cost(double quality, @Nullable String without) {
        Money cost = Money.ZERO;
        double missing = quality;
        for (int i = 0; i < cheapestFirst.size() && missing > TOLERANCE; i++) {
            Pitch pitch = cheapestFirst.get(i);
            if (!pitch.worker().equals(without)) {
                cost = cost.plus(pitch.floor());
                missing -= pitch.quality();
            }
        }
        return missing > TOLERANCE ? Optional.empty() : Optional.of(cost);
    }
}
