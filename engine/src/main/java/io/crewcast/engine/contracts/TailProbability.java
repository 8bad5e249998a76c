package io.crewcast.engine.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The search's quick view of the chance that a sum of {@link Summand}s stays below a threshold. Outcomes with nearly the
 * same sum are merged, keeping their mean, variance and range. The ranges give a proven bracket, and a normal curve on
 * each outcome an estimate within it. Few outcomes, and head counts, come out exact.
 */
final class TailProbability {
    private static final int MEAN = 0;
    private static final int VARIANCE = 1;
    private static final int LEAST = 2;
    private static final int MOST = 3;
    private static final int TOTAL = 4;
    private static final int CHANCES = 5;

    /** From this many amounts on, a sum is so nearly normal that {@link #guess} will do for the search. */
    static final int MANY = 24;

    /** Up to this many amounts, walking every outcome is quicker than merging them. */
    private static final int FEW = 9;

    private static final int GUESSES_PER_MEASURE = 500;

    private final double[] mostFrom = new double[FEW + 1];
    private final double[] weights;
    private final int firstScenario;
    private final int stride;
    private double[] outcomes = new double[256];
    private double[] spare = new double[256];
    private final List<Summand> head = new ArrayList<>();
    private double[] headOutcomes = {};
    private double headThreshold = Double.NaN;
    private double correction;
    private long guesses;

    double low;
    double high;
    double estimate;
    /** How far the estimate is likely to be off. */
    double doubt;

    /** Mixes the scenarios from {@code firstScenario} on, by weights that add up to 1. */
    TailProbability(double[] weights, int firstScenario) {
        this.weights = weights;
        this.firstScenario = firstScenario;
        this.stride = CHANCES + weights.length;
    }

    /**
     * For many amounts: the normal curve, corrected by how far off it was in the last close call that was measured in
     * full. That takes care of skew, and of the steps in a head count. The bracket stays proven, but is wide.
     */
    long guess(Summand[] amounts, int count, double threshold, double limit) {
        long work = 3L * count * weights.length;
        if (threshold <= 0) {
            return measure(amounts, count, threshold, limit);
        }
        if (settledByMoments(amounts, count, threshold, limit)) {
            return work;
        }
        double normal = estimate;
        if (Math.abs(normal + correction - limit) < limit / 3 && guesses++ % GUESSES_PER_MEASURE == 0) {
            work += measure(amounts, count, threshold, limit);
            correction = estimate - normal;
        } else {
            estimate = normal + correction;
        }
        doubt = limit;
        return work;
    }

    /** Does only as much as it takes to compare the chance with the limit. Returns the work done. */
    long measure(Summand[] amounts, int count, double threshold, double limit) {
        if (threshold <= 0) {
            low = high = estimate = doubt = 0;
            return 1;
        }
        if (count <= (weights.length == 1 ? FEW : FEW / 2)) {
            return walkAll(amounts, count, threshold, limit);
        }
        long work = 4L * count * weights.length;
        if (count > 4 && settledByMoments(amounts, count, threshold, limit)) {
            return work;
        }
        int end = resume(amounts, count, threshold);
        double resolution = threshold / (40 + count);
        for (int i = head.size(); i < count; i++) {
            if (i == count - 1 && i > head.size()) {
                head.addAll(Arrays.asList(amounts).subList(head.size(), i));
                headOutcomes = Arrays.copyOf(outcomes, end);
            }
            work += 2L * end;
            end = add(amounts[i], end, threshold, resolution);
        }
        summarise(end, threshold);
        return work + end;
    }

    /** Searches vary the last amount most, so the outcomes before it are kept. Returns where the outcomes end. */
    @SuppressWarnings("ReferenceEquality")
    private int resume(Summand[] amounts, int count, double threshold) {
        boolean same = threshold == headThreshold && head.size() < count;
        for (int i = 0; same && i < head.size(); i++) {
            same = head.get(i) == amounts[i];
        }
        if (!same) {
            head.clear();
            headThreshold = threshold;
            headOutcomes = new double[stride];
            headOutcomes[TOTAL] = 1;
            System.arraycopy(weights, 0, headOutcomes, CHANCES, weights.length);
        }
        if (outcomes.length < headOutcomes.length) {
            outcomes = new double[headOutcomes.length];
        }
        System.arraycopy(headOutcomes, 0, outcomes, 0, headOutcomes.length);
        return headOutcomes.length;
    }

    private long walkAll(Summand[] amounts, int count, double threshold, double limit) {
        low = high = estimate = doubt = 0;
        mostFrom[count] = 0;
        for (int i = count - 1; i >= 0; i--) {
            mostFrom[i] = mostFrom[i + 1] + amounts[i].most();
        }
        long work = count;
        for (int s = 0; s < weights.length; s++) {
            work += walk(amounts, 0, count, firstScenario + s, weights[s], threshold, 0, 0, 0, limit);
        }
        high = low > limit ? 1 : high;
        return work;
    }

    /** Branches on which amount is the next to count. Gives up once the chance is sure to pass the limit. */
    private int walk(
            Summand[] amounts,
            int from,
            int count,
            int scenario,
            double chance,
            double missing,
            double variance,
            double under,
            double over,
            double limit) {
        int work = 3;
        double noneYet = chance;
        for (int i = from; i < count && over + mostFrom[i] >= missing && low <= limit; i++) {
            Summand amount = amounts[i];
            double counts = noneYet * amount.chances()[scenario];
            noneYet -= counts;
            double left = missing - amount.mean();
            double lower = under + amount.mean() - amount.least();
            work += left + lower <= 0
                    ? 1
                    : walk(
                            amounts,
                            i + 1,
                            count,
                            scenario,
                            counts,
                            left,
                            variance + amount.variance(),
                            lower,
                            over + amount.most() - amount.mean(),
                            limit);
        }
        if (low <= limit) {
            tally(noneYet, missing, variance, over < missing, true);
        }
        return work;
    }

    /** Cantelli's inequality proves a bracket from the mean and variance alone. */
    private boolean settledByMoments(Summand[] amounts, int count, double threshold, double limit) {
        low = high = estimate = doubt = 0;
        for (int s = 0; s < weights.length; s++) {
            double mean = 0;
            double variance = 1e-18;

            for (int i = 0; i < count; i++) {
                Summand amount = amounts[i];
                double chance = amount.chances()[firstScenario + s];
                mean += chance * amount.mean();
                variance += chance * (amount.variance() + (1 - chance) * amount.mean() * amount.mean());
            }
            double beyond = variance / (variance + (mean - threshold) * (mean - threshold));
            low += weights[s] * (mean < threshold ? 1 - beyond : 0);
            high += weights[s] * (mean < threshold ? 1 : beyond);
            estimate += weights[s] * normal((threshold - mean) / Math.sqrt(variance));
        }
        estimate = Math.max(low, Math.min(high, estimate));
        return high < limit / 2 || low > limit;
    }

    /** Merges the outcomes without the amount and those with it, both in the order of their means. */
    private int add(Summand amount, int end, double threshold, double resolution) {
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
            // Merging across scenarios blurs the moments, and then only the range is sure.
            tally(
                    outcomes[at + TOTAL],
                    threshold - outcomes[at + MEAN],
                    outcomes[at + VARIANCE],
                    outcomes[at + MOST] < threshold,
                    weights.length == 1);
        }
    }

    /** Counts an outcome that may be below the threshold, whose mean is {@code missing} short of it. */
    private void tally(double chance, double missing, double variance, boolean surelyBelow, boolean exactMoments) {
        if (surelyBelow) {
            low += chance;
            high += chance;
            estimate += chance;
            return;
        }
        double spread = variance + 1e-24;
        double beyond = exactMoments ? spread / (spread + missing * missing) : 1;
        low += missing > 0 ? chance * (1 - beyond) : 0;
        high += missing > 0 ? chance : chance * beyond;
        double below = normal(missing / Math.sqrt(spread));
        estimate += chance * below;
        doubt += chance * Math.sqrt(below * (1 - below));
    }

    /** The standard normal distribution to about 1e-4, without a call to exp (Abramowitz and Stegun 26.2.18). */
    private static double normal(double z) {
        double x = Math.abs(z);
        double base = 1 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
        double tail = 0.5 / (base * base * base * base);
        return z > 0 ? 1 - tail : tail;
    }
}
