package io.crewcast.engine.contracts.internal.risk;

import io.crewcast.engine.contracts.internal.model.Summand;

/**
 * Brackets the chance that a short sum is below a threshold, by a depth-first walk over which summands are included. It
 * skips the branches that are sure to reach the threshold, and stops once the chance is sure to exceed the limit.
 */
final class OutcomeTree {
    /** The walk doubles with each summand, so beyond this many the convolution takes over. */
    private static final int MOST_SUMMANDS = 9;

    /** The walk is repeated for each scenario, while the convolution takes them all in one pass. */
    private static final int MOST_SUMMANDS_WITH_SCENARIOS = 4;

    /** The work charged for a node of the walk, where a skipped branch costs 1. */
    private static final int NODE_WORK = 3;

    private final double[] weights;
    private final int firstScenario;
    private final Bracket result;

    /** The most that the summands from each position on can add. */
    private final double[] mostFrom = new double[MOST_SUMMANDS + 1];

    OutcomeTree(double[] weights, int firstScenario, Bracket result) {
        this.weights = weights;
        this.firstScenario = firstScenario;
        this.result = result;
    }

    boolean suits(int count) {
        return count <= (weights.length == 1 ? MOST_SUMMANDS : MOST_SUMMANDS_WITH_SCENARIOS);
    }

    /** Fills in the result, and returns the work done. */
    long compute(Summand[] summands, int count, double threshold, double limit) {
        result.clear();
        mostFrom[count] = 0;
        for (int i = count - 1; i >= 0; i--) {
            mostFrom[i] = mostFrom[i + 1] + summands[i].most();
        }
        long work = count;
        for (int s = 0; s < weights.length; s++) {
            work += walk(summands, 0, count, firstScenario + s, weights[s], threshold, 0, 0, 0, limit);
        }
        if (result.low > limit) {
            // The walk stopped early, so its upper bound is incomplete.
            result.high = 1;
        }
        return work;
    }

    /**
     * Branches on which summand, at {@code from} or later, is the next to be included.
     *
     * @param chance of the choices made so far
     * @param missing how far the mean of the sum so far is below the threshold
     * @param under how far the sum so far can lie below its mean
     * @param over how far it can lie above its mean
     */
    private int walk(
            Summand[] summands,
            int from,
            int count,
            int scenario,
            double chance,
            double missing,
            double variance,
            double under,
            double over,
            double limit) {
        int work = NODE_WORK;
        double chanceOfNone = chance;
        for (int i = from; i < count && over + mostFrom[i] >= missing && result.low <= limit; i++) {
            Summand summand = summands[i];
            double chanceOfNext = chanceOfNone * summand.chances()[scenario];
            chanceOfNone -= chanceOfNext;
            double nextMissing = missing - summand.mean();
            double nextUnder = under + summand.mean() - summand.least();
            work += nextMissing + nextUnder <= 0
                    ? 1
                    : walk(
                            summands,
                            i + 1,
                            count,
                            scenario,
                            chanceOfNext,
                            nextMissing,
                            variance + summand.variance(),
                            nextUnder,
                            over + summand.most() - summand.mean(),
                            limit);
        }
        if (result.low <= limit) {
            result.addOutcome(chanceOfNone, missing, variance, over < missing, true);
        }
        return work;
    }
}
