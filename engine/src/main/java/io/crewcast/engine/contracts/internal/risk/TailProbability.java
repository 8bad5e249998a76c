package io.crewcast.engine.contracts.internal.risk;

import io.crewcast.engine.contracts.internal.model.Summand;

/**
 * Brackets the chance that a sum of {@link Summand}s is below a threshold, with only as much work as it takes to
 * compare that chance with a limit. A short sum goes to the {@link OutcomeTree}. A longer one is tried by its mean and
 * variance alone, and goes to the {@link MergingConvolution} if they leave the question open.
 */
final class TailProbability {
    /** Keeps a sum with no variance from dividing by zero. */
    private static final double TINY_VARIANCE = 1e-18;

    /** Below this share of the limit the moments' bound is enough. Nearer the limit, a finer estimate is worthwhile. */
    private static final double CLEARLY_WITHIN_SHARE = 0.5;

    /** Only estimates within the limit divided by this are used to recalibrate, as accuracy matters near the limit. */
    private static final double NEAR_LIMIT_DIVISOR = 3;

    /** One such estimate in this many is computed in full: more often tracks the error better, but costs more. */
    private static final int ESTIMATES_PER_CALIBRATION = 500;

    // The work charged for each summand in each scenario, so that a work limit roughly follows running time.
    private static final long APPROXIMATION_WORK = 3;
    private static final long MOMENTS_WORK = 4;

    private final double[] weights;
    private final int firstScenario;
    private final Bracket result = new Bracket();
    private final OutcomeTree tree;
    private final MergingConvolution convolution;
    private double normalCorrection;
    private long estimatesNearLimit;

    /** Mixes the scenarios from {@code firstScenario} on, by weights that add up to 1. */
    TailProbability(double[] weights, int firstScenario) {
        this.weights = weights;
        this.firstScenario = firstScenario;
        this.tree = new OutcomeTree(weights, firstScenario, result);
        this.convolution = new MergingConvolution(weights, firstScenario, result);
    }

    /** The answer of the latest call, which the next call overwrites. */
    Bracket result() {
        return result;
    }

    /** Brackets the chance for the first {@code count} summands, and returns the work done. */
    long compute(Summand[] summands, int count, double threshold, double limit) {
        if (threshold <= 0) {
            result.clear();
            return 1;
        }
        if (tree.suits(count)) {
            return tree.compute(summands, count, threshold, limit);
        }
        long work = MOMENTS_WORK * count * weights.length;
        return decidedByMoments(summands, count, threshold, limit)
                ? work
                : work + convolution.compute(summands, count, threshold);
    }

    /**
     * Like {@link #compute}, but quicker for a long sum. The bounds are still proven, but wide. The estimate is the
     * normal approximation, corrected by its error on the last sum that was computed in full, which allows for skew and
     * for the steps in a head count.
     */
    long approximate(Summand[] summands, int count, double threshold, double limit) {
        if (threshold <= 0) {
            return compute(summands, count, threshold, limit);
        }
        long work = APPROXIMATION_WORK * count * weights.length;
        if (decidedByMoments(summands, count, threshold, limit)) {
            return work;
        }
        double normal = result.estimate;
        boolean nearLimit = Math.abs(normal + normalCorrection - limit) < limit / NEAR_LIMIT_DIVISOR;
        if (nearLimit && estimatesNearLimit++ % ESTIMATES_PER_CALIBRATION == 0) {
            work += compute(summands, count, threshold, limit);
            normalCorrection = result.estimate - normal;
        } else {
            result.estimate = normal + normalCorrection;
        }
        // The estimate is rough, so it is given a wide uncertainty.
        result.uncertainty = limit;
        return work;
    }

    /** Brackets the chance by Cantelli's inequality, and returns whether it is clearly on one side of the limit. */
    private boolean decidedByMoments(Summand[] summands, int count, double threshold, double limit) {
        result.clear();
        for (int s = 0; s < weights.length; s++) {
            double mean = 0;
            double variance = TINY_VARIANCE;
            for (int i = 0; i < count; i++) {
                Summand summand = summands[i];
                double chance = summand.chances()[firstScenario + s];
                mean += chance * summand.mean();
                variance += chance * (summand.variance() + (1 - chance) * summand.mean() * summand.mean());
            }
            double farSide = Bracket.cantelli(variance, mean - threshold);
            result.low += weights[s] * (mean < threshold ? 1 - farSide : 0);
            result.high += weights[s] * (mean < threshold ? 1 : farSide);
            result.estimate += weights[s] * Bracket.normalCdf((threshold - mean) / Math.sqrt(variance));
        }
        result.estimate = Math.max(result.low, Math.min(result.high, result.estimate));
        return result.high < CLEARLY_WITHIN_SHARE * limit || result.low > limit;
    }
}
