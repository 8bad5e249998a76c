package io.crewcast.engine.contracts.internal.risk;

import io.crewcast.engine.contracts.internal.model.Summand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Brackets the chance that a sum is below a threshold, by adding one summand at a time to a list of outcomes. Outcomes
 * that are sure to reach the threshold are dropped, and those with nearly the same mean are merged, keeping their joint
 * mean, variance and range. A head count comes out exact, because only equal counts are merged.
 */
final class MergingConvolution {
    // The outcomes lie side by side in one array, in the order of their means. These are the fields of each.
    private static final int MEAN = 0;
    private static final int VARIANCE = 1;
    private static final int LEAST = 2;
    private static final int MOST = 3;
    private static final int TOTAL_CHANCE = 4;
    private static final int SCENARIO_CHANCES = 5;

    /** About this many outcomes are kept, and one more for each summand: more narrow the bracket, but take longer. */
    private static final int BASE_OUTCOMES = 40;

    /** A less likely outcome is dropped, being far below the tolerance of any risk limit. */
    private static final double NEGLIGIBLE_CHANCE = 1e-18;

    private final double[] weights;
    private final int firstScenario;
    private final Bracket result;
    private final int stride;
    private double[] outcomes = new double[256];
    private double[] scratch = new double[256];

    // The search mostly varies the last summand, so the outcomes of those before it are cached.
    private final List<Summand> prefix = new ArrayList<>();
    private double[] prefixOutcomes = {};
    private double prefixThreshold = Double.NaN;

    MergingConvolution(double[] weights, int firstScenario, Bracket result) {
        this.weights = weights;
        this.firstScenario = firstScenario;
        this.result = result;
        this.stride = SCENARIO_CHANCES + weights.length;
    }

    /** Fills in the result, and returns the work done: the number of array entries that it passed over. */
    long compute(Summand[] summands, int count, double threshold) {
        long work = 0;
        int end = restorePrefix(summands, count, threshold);
        double resolution = threshold / (BASE_OUTCOMES + count);
        for (int i = prefix.size(); i < count; i++) {
            if (i == count - 1 && i > prefix.size()) {
                prefix.addAll(Arrays.asList(summands).subList(prefix.size(), i));
                prefixOutcomes = Arrays.copyOf(outcomes, end);
            }
            work += 2L * end;
            end = convolve(summands[i], end, threshold, resolution);
        }
        summarise(end, threshold);
        return work + end;
    }

    /** Starts from the cached outcomes if this sum begins with the same summands. Returns where the outcomes end. */
    @SuppressWarnings("ReferenceEquality")
    private int restorePrefix(Summand[] summands, int count, double threshold) {
        boolean same = threshold == prefixThreshold && prefix.size() < count;
        for (int i = 0; same && i < prefix.size(); i++) {
            same = prefix.get(i) == summands[i];
        }
        if (!same) {
            prefix.clear();
            prefixThreshold = threshold;
            prefixOutcomes = new double[stride];
            prefixOutcomes[TOTAL_CHANCE] = 1;
            System.arraycopy(weights, 0, prefixOutcomes, SCENARIO_CHANCES, weights.length);
        }
        if (outcomes.length < prefixOutcomes.length) {
            outcomes = new double[prefixOutcomes.length];
        }
        System.arraycopy(prefixOutcomes, 0, outcomes, 0, prefixOutcomes.length);
        return prefixOutcomes.length;
    }

    /** Interleaves the outcomes without the summand and those with it, as in a merge sort. Returns where they end. */
    private int convolve(Summand summand, int end, double threshold, double resolution) {
        if (scratch.length < 2 * end + stride) {
            scratch = new double[4 * end + stride];
        }
        double[] from = outcomes;
        double[] to = scratch;
        double[] chances = summand.chances();
        int next = 0;
        for (int without = 0, with = 0; with < end; ) {
            boolean included = without == end || from[without + MEAN] > from[with + MEAN] + summand.mean();
            int at = included ? with : without;
            with += included ? stride : 0;
            without += included ? 0 : stride;
            double least = from[at + LEAST] + (included ? summand.least() : 0);
            if (least >= threshold) {
                continue;
            }
            double total = 0;
            for (int s = 0; s < weights.length; s++) {
                double chance = chances[firstScenario + s];
                to[next + SCENARIO_CHANCES + s] = from[at + SCENARIO_CHANCES + s] * (included ? chance : 1 - chance);
                total += to[next + SCENARIO_CHANCES + s];
            }
            if (total < NEGLIGIBLE_CHANCE) {
                continue;
            }
            to[next + MEAN] = from[at + MEAN] + (included ? summand.mean() : 0);
            to[next + VARIANCE] = from[at + VARIANCE] + (included ? summand.variance() : 0);
            to[next + LEAST] = least;
            to[next + MOST] = from[at + MOST] + (included ? summand.most() : 0);
            to[next + TOTAL_CHANCE] = total;
            if (next > 0 && to[next + MEAN] - to[next - stride + MEAN] < resolution) {
                merge(to, next - stride, next);
            } else {
                next += stride;
            }
        }
        scratch = from;
        outcomes = to;
        return next;
    }

    private void merge(double[] all, int kept, int other) {
        double share = all[other + TOTAL_CHANCE] / (all[kept + TOTAL_CHANCE] + all[other + TOTAL_CHANCE]);
        double apart = all[other + MEAN] - all[kept + MEAN];
        all[kept + MEAN] += share * apart;
        all[kept + VARIANCE] += share * (all[other + VARIANCE] - all[kept + VARIANCE] + (1 - share) * apart * apart);
        all[kept + LEAST] = Math.min(all[kept + LEAST], all[other + LEAST]);
        all[kept + MOST] = Math.max(all[kept + MOST], all[other + MOST]);
        for (int field = TOTAL_CHANCE; field < stride; field++) {
            all[kept + field] += all[other + field];
        }
    }

    private void summarise(int end, double threshold) {
        // Scenarios share one mean and variance for each outcome, so with several of them only the range is exact.
        boolean exactMoments = weights.length == 1;
        result.clear();
        for (int at = 0; at < end; at += stride) {
            result.addOutcome(
                    outcomes[at + TOTAL_CHANCE],
                    threshold - outcomes[at + MEAN],
                    outcomes[at + VARIANCE],
                    outcomes[at + MOST] < threshold,
                    exactMoments);
        }
    }
}
