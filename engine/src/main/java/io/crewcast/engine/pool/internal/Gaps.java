package io.crewcast.engine.pool.internal;

import java.util.Arrays;
import java.util.List;

/**
 * Where a pool's shortfalls lie: for each kind of round, its share of them, by a normal approximation. The search compares
 * workers on those rounds, so a pool that is weak on Fridays looks for people who come on Fridays.
 */
record Gaps(double[] shares) {
    /** A logistic curve this steep is within 0.01 of the normal one. */
    private static final double STEEPNESS = 1.702;

    static Gaps of(PoolProblem problem, int[] guaranteed, List<Recruit> pool) {
        double needed = Arrays.stream(guaranteed).mapToDouble(problem::target).sum();
        double[] mean = new double[problem.weights().size()];
        double[] variance = new double[mean.length];
        for (Recruit recruit : pool) {
            for (int kind = 0; kind < mean.length; kind++) {
                double chance = recruit.chances[kind];
                mean[kind] += recruit.usualQuality * chance;
                variance[kind] += recruit.usualQuality * recruit.usualQuality * chance * (1 - chance);
            }
        }
        double[] shares = new double[mean.length];
        Arrays.setAll(
                shares,
                kind -> problem.weights().get(kind)
                        * (Board.TOLERANCE
                                + 1
                                        / (1
                                                + Math.exp(STEEPNESS
                                                        * (mean[kind] - needed)
                                                        / Math.sqrt(variance[kind] + Board.TOLERANCE)))));
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, kind -> shares[kind] / total);
        return new Gaps(shares);
    }

    /** The recruit's attendance in those rounds, on a day that is this much worse still, in log-odds. */
    double presence(Recruit recruit, double tilt) {
        double odds = Math.exp(-tilt);
        double presence = 0;
        for (int kind = 0; kind < shares.length; kind++) {
            double chance = recruit.chances[kind];
            presence += shares[kind] * chance * odds / (1 - chance + chance * odds);
        }
        return presence;
    }
}
