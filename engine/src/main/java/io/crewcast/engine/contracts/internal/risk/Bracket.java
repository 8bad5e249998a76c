package io.crewcast.engine.contracts.internal.risk;

/**
 * What is known of the chance that a sum is below a threshold: proven lower and upper bounds, and an estimate. It is
 * filled in place and reused, because the search asks for one at every move.
 */
final class Bracket {
    /** Keeps an outcome with no variance from dividing by zero. */
    private static final double TINY_VARIANCE = 1e-24;

    double low;
    double high;
    double estimate;

    /** The scale of the estimate's likely error. It is a heuristic, not a bound. */
    double uncertainty;

    void clear() {
        low = high = estimate = uncertainty = 0;
    }

    /** Whether the bounds alone tell on which side of the limit the chance lies. */
    boolean decides(double limit) {
        return high <= limit || low > limit;
    }

    /** Makes this the bracket of the greater of two chances. */
    void raiseTo(Bracket other) {
        low = Math.max(low, other.low);
        high = Math.max(high, other.high);
        estimate = Math.max(estimate, other.estimate);
    }

    /**
     * Adds an outcome in which the sum may be below the threshold. Cantelli's inequality bounds the part of it that is,
     * and a normal curve estimates that part.
     *
     * @param missing how far the outcome's mean is below the threshold
     * @param surelyBelow whether the outcome's whole range is below the threshold
     * @param exactMoments whether the mean and variance are exact, as the inequality needs
     */
    void addOutcome(double chance, double missing, double variance, boolean surelyBelow, boolean exactMoments) {
        if (surelyBelow) {
            low += chance;
            high += chance;
            estimate += chance;
            return;
        }
        double positiveVariance = variance + TINY_VARIANCE;
        double farSide = exactMoments ? cantelli(positiveVariance, missing) : 1;
        low += missing > 0 ? chance * (1 - farSide) : 0;
        high += missing > 0 ? chance : chance * farSide;
        double below = normalCdf(missing / Math.sqrt(positiveVariance));
        estimate += chance * below;
        uncertainty += chance * Math.sqrt(below * (1 - below));
    }

    /** Cantelli's inequality: the highest possible chance of lying this far or farther to one side of the mean. */
    static double cantelli(double variance, double distance) {
        return variance / (variance + distance * distance);
    }

    /** The standard normal distribution to within 2.5e-4, without a call to exp (Abramowitz and Stegun 26.2.18). */
    static double normalCdf(double z) {
        double x = Math.abs(z);
        double base = 1 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
        double tail = 0.5 / (base * base * base * base);
        return z > 0 ? 1 - tail : tail;
    }
}
