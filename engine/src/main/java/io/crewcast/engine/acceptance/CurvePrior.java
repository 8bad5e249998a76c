package io.crewcast.engine.acceptance;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * What is believed of a curve before any answer: half accept the usual reward, nine in ten accept half as much again,
 * and distance may matter either way. It is weak, but keeps a fit sane on all-yes histories or one level of reward.
 */
record CurvePrior(Family family, boolean concave, double usualReward, double usualDistance) {
    /** These are in the family's standard deviations. */
    private static final double RISE_PER_USUAL_REWARD = 2.4;

    private static final double LEVEL_SD = 1.5;
    private static final double WORKER_SD = 0.7;

    /** The ceiling starts from so many offers, well paid, that were taken and that were not. */
    private static final double TAKEN = 4.5;

    private static final double MISSED = 0.5;

    static CurvePrior around(Family family, boolean concave, List<List<Answer>> workers) {
        List<Answer.Terms> offers =
                workers.stream().flatMap(List::stream).map(Answer::offer).toList();
        return new CurvePrior(
                family,
                concave,
                Math.max(
                        0.01,
                        offers.stream()
                                .mapToDouble(Answer.Terms::reward)
                                .average()
                                .orElse(1)),
                offers.stream()
                        .flatMap(offer -> Stream.ofNullable(offer.distance()))
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElse(0));
    }

    /** In the order of {@link Surface}. A root rises half as fast at the usual reward, so its coefficient is doubled. */
    double[] centre() {
        double rise = RISE_PER_USUAL_REWARD * family.sd() * (concave ? 2 : 1);
        return new double[] {-rise, rise / usualRegressor(), 0, WORKER_SD * family.sd(), Math.log(TAKEN / MISSED)};
    }

    private double usualRegressor() {
        return concave ? Math.sqrt(usualReward) : usualReward;
    }

    /** Gamma priors on the slope and the spread keep both above zero, so a curve never falls as the reward rises. */
    void addTo(Surface surface, double[] at) {
        normal(surface, at, new double[] {1, usualRegressor(), usualDistance, 0, 0}, LEVEL_SD * family.sd());
        normal(surface, at, new double[] {0, 0, 1, 0, 0}, family.sd() / Math.max(0.1, usualDistance));
        gamma(surface, at, 1);
        gamma(surface, at, 3);
        if (concave) {
            beta(surface, Family.LOGISTIC.chance(at[4]));
        }
    }

    private static void beta(Surface surface, double ceiling) {
        surface.add(
                new double[] {0, 0, 0, 0, 1},
                new Family.Slope(
                        TAKEN * Math.log(ceiling) + MISSED * Math.log1p(-ceiling),
                        TAKEN - (TAKEN + MISSED) * ceiling,
                        -(TAKEN + MISSED) * ceiling * (1 - ceiling)));
    }

    private static void normal(Surface surface, double[] at, double[] direction, double sd) {
        double z = MathArrays.linearCombination(at, direction) / sd;
        surface.add(direction, new Family.Slope(-z * z / 2, -z / sd, -1 / (sd * sd)));
    }

    private void gamma(Surface surface, double[] at, int index) {
        double[] direction = new double[at.length];
        direction[index] = 1;
        double value = at[index];
        double mode = centre()[index];
        surface.add(
                direction,
                new Family.Slope(Math.log(value) - value / mode, 1 / value - 1 / mode, -1 / (value * value)));
    }
}
