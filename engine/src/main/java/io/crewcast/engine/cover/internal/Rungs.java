package io.crewcast.engine.cover.internal;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Rewards;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A few rewards that one worker might be offered for a task, from its floor up, each with its chance of a yes. */
final class Rungs {
    /** Each rung is the least reward that buys this share of the best chance. */
    private static final double[] SHARES = {Pace.LEAST_SHARE_OF_BEST, 0.45, 0.6, 0.75, 0.87, 0.96};

    static final int COUNT = SHARES.length;

    final double quality;
    final long[] cents = new long[COUNT];
    final double[] chances = new double[COUNT];

    /** What a worker asks at each rung, whatever its floor. */
    static List<Money> asks(DoubleUnaryOperator curve, Money most) {
        double best = curve.applyAsDouble(most.amount());
        return Arrays.stream(SHARES)
                .mapToObj(share -> Rewards.least(
                        new Money(1),
                        most.max(new Money(1)),
                        reward -> curve.applyAsDouble(reward.amount()) >= share * best))
                .toList();
    }

    Rungs(double quality, Money floor, List<Money> asks, DoubleUnaryOperator curve) {
        this.quality = quality;
        Arrays.setAll(cents, rung -> asks.get(rung).max(floor).cents());
        Arrays.setAll(chances, rung -> curve.applyAsDouble(cents[rung] / 100.0));
    }

    /** This rung, or the highest below it that costs no more than so much; -1 if none does. */
    int within(int rung, long most) {
        int affordable = rung;
        while (affordable >= 0 && cents[affordable] > most) {
            affordable--;
        }
        return affordable;
    }
}
