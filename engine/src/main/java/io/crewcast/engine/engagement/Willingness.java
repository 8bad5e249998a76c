package io.crewcast.engine.engagement;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.quorum.Ladder;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The distribution of the least reward that a candidate accepts. */
public record Willingness(Family family, double location, double scale) {
    private static final double LARGEST = 1e9;

    /** An offer with less chance than this is not worth sending. */
    private static final double HOPELESS = 1e-6;

    private static final double CERTAIN = 1 - 1e-14;

    public Willingness {
        Require.present("family", family);
        Require.between("location", location, -LARGEST, LARGEST);
        Require.between("scale", Require.positive("scale", scale), 0, LARGEST);
    }

    ContinuousDistribution distribution() {
        return switch (family) {
            case LOGISTIC -> LogisticDistribution.of(location, scale);
            case NORMAL -> NormalDistribution.of(location, scale);
            case GUMBEL -> GumbelDistribution.of(location, scale);
        };
    }

    Ladder ladder(Money minReward) {
        ContinuousDistribution curve = distribution();
        Money least =
                Money.roundedUp(curve.inverseCumulativeProbability(HOPELESS)).max(minReward);
        Money most = Money.roundedUp(curve.inverseCumulativeProbability(CERTAIN))
                .plus(new Money(1))
                .max(least);
        return Ladder.ofCents(least, most, curve::cumulativeProbability);
    }
}
