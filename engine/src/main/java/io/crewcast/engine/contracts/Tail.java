package io.crewcast.engine.contracts;

import java.util.Arrays;

/**
 * The search's quick view of the chance that a sum of {@link Amount}s stays below a threshold. Outcomes with nearly the
 * same sum are merged, keeping their mean, variance and range. The ranges give a proven bracket, and a normal curve on
 * each outcome an estimate within it. Few outcomes, and head counts, come out exact.
 */
final class Tail {
    private static final int MEAN = 0;
    private static final int VARIANCE = 1;
    private static final int LEAST = 2;
    private static final int MOST = 3;
    private static final int TOTAL = 4;
    private static final int CHANCES = 5;

    /** From this many amounts on, a sum is so nearly normal that a clear case needs no outcomes. */
    private static final int MANY = 24;

    private final double[] weights;
    private final int firstScenario;
    private final int stride;
    private double[] outcomes = new double[256];
    private double[] spare = new double[256];

    double low;
    double high;
    double estimate;
    /** How far the estimate is likely to be off. */
    double doubt;

    /** Mixes the scenarios from {@code firstScenario} on, by weights that add up to 1. */
    Tail(double[] weights, int firstScenario) {
        this.weights = weights;
        this.firstScenario = firstScenario;
        this.stride = CHANCES + weights.length;
    }

    /** Does only as much as it takes to compare the chance with the limit. Returns the work done. */
    long measure(Amount[] amounts, int count, double threshold, double limit) {
        if (threshold <= 0) {
            low = high = estimate = doubt = 0;
            return 1;
        }
        long work = 4L * count * weights.length;
        if (count > 4 && settledByMoments(amounts, count, threshold, limit)) {
            return work;
        }
        Arrays.fill(outcomes, 0, CHANCES, 0);
        outcomes[TOTAL] = 1;
        System.arraycopy(weights, 0, outcomes, CHANCES, weights.length);
        int end = stride;
        double resolution = threshold / (40 + count);
        for (int i = 0; i < count; i++) {
            work += 2L * end;
            end = add(amounts[i], end, threshold, resolution);
        }
        summarise(end, threshold);
        return work + end;
    }

    /** Cantelli's inequality proves a bracket from the mean and variance alone. */
    private boolean settledByMoments(Amount[] amounts, int count, double threshold, double limit) {
        low = high = estimate = doubt = 0;
        for (int s = 0; s < weights.length; s++) {
            double mean = 0;
            double variance = 1e-18;
            double largest = 0;
            for (int i = 0; i < count; i++) {
                Amount amount = amounts[i];
                double chance = amount.chances()[firstScenario + s];
                mean += chance * amount.mean();
                variance += chance * (amount.variance() + (1 - chance) * amount.mean() * amount.mean());
                largest = amount.most() > largest ? amount.most() : largest;
            }
            double beyond = variance / (variance + (mean - threshold) * (mean - threshold));
            low += weights[s] * (mean < threshold ? 1 - beyond : 0);
            high += weights[s] * (mean < threshold ? 1 : beyond);
            double sd = Math.sqrt(variance);
            estimate += weights[s] * normal((threshold - mean) / sd);
            doubt += weights[s]
                    * (normal((threshold + largest - mean) / sd) - normal((threshold - largest - mean) / sd));
        }
        estimate = Math.max(low, Math.min(high, estimate));
        boolean clear = count >= MANY && Math.abs(estimate - limit) > doubt / 2 + 1e-3;
        doubt = 0;
        return high < limit / 2 || low > limit || clear;
    }

    /** Merges the outcomes without the amount and those with it, both in the order of their means. */
    private int add(Amount amount, int end, double threshold, double resolution) {
        if (spare.length < 2 * end + stride) {
            spare = new double[4 * end + stride];
        }
        double[] from = outcomes;
        double[] to = spare;
        double[] chances = amount.chances();
        int next = 0;
        for (int without = 0, with = 0; with < end; ) {
            boolean counts = without == end || from[without] > from[with] + amount.mean();
            int at = counts ? with : without;
            with += counts ? stride : 0;
            without += counts ? 0 : stride;
            double least = from[at + LEAST] + (counts ? amount.least() : 0);
            if (least >= threshold) {
                continue;
            }
            double total = 0;
            for (int s = 0; s < weights.length; s++) {
                double chance = chances[firstScenario + s];
                to[next + CHANCES + s] = from[at + CHANCES + s] * (counts ? chance : 1 - chance);
                total += to[next + CHANCES + s];
            }
            if (total < 1e-18) {
                continue;
            }
            to[next + MEAN] = from[at + MEAN] + (counts ? amount.mean() : 0);
            to[next + VARIANCE] = from[at + VARIANCE] + (counts ? amount.variance() : 0);
            to[next + LEAST] = least;
            to[next + MOST] = from[at + MOST] + (counts ? amount.most() : 0);
            to[next + TOTAL] = total;
            if (next > 0 && to[next + MEAN] - to[next - stride + MEAN] < resolution) {
                merge(to, next - stride, next);
            } else {
                next += stride;
            }
        }
        spare = from;
        outcomes = to;
        return next;
    }

    private void merge(double[] all, int kept, int other) {
        double share = all[other + TOTAL] / (all[kept + TOTAL] + all[other + TOTAL]);
        double apart = all[other + MEAN] - all[kept + MEAN];
        all[kept + MEAN] += share * apart;
        all[kept + VARIANCE] += share * (all[other + VARIANCE] - all[kept + VARIANCE] + (1 - share) * apart * apart);
        all[kept + LEAST] = Math.min(all[kept + LEAST], all[other + LEAST]);
        all[kept + MOST] = Math.max(all[kept + MOST], all[other + MOST]);
        for (int field = TOTAL; field < stride; field++) {
            all[kept + field] += all[other + field];
        }
    }

    private void summarise(int end, double threshold) {
        low = high = estimate = doubt = 0;
        for (int at = 0; at < end; at += stride) {
            double chance = outcomes[at + TOTAL];
            high += chance;
            if (outcomes[at + MOST] < threshold) {
                low += chance;
                estimate += chance;
            } else {
                double below = normal((threshold - outcomes[at + MEAN]) / Math.sqrt(outcomes[at + VARIANCE] + 1e-24));
                estimate += chance * below;
                doubt += chance * Math.sqrt(below * (1 - below));
            }
        }
    }

    /** The standard normal distribution to about 1e-4, without a call to exp (Abramowitz and Stegun 26.2.18). */
    private static double normal(double z) {
        double x = Math.abs(z);
        double base = 1 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
        double tail = 0.5 / (base * base * base * base);
        return z > 0 ? 1 - tail : tail;
    }
}
