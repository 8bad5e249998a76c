package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** One task's candidates whose workers are not taken, ranked by their reduced value at given prices. */
final class AvailableCandidates {
    // The work charged, so that a work limit roughly follows running time.
    private static final long SETUP_WORK = 200;
    private static final long SORT_WORK_PER_CANDIDATE = 25;

    private final double[] prices;
    private final Effort effort;
    private final Candidate[] ranked;

    AvailableCandidates(TaskCandidates task, double[] prices, boolean[] taken, Effort effort) {
        this.prices = prices;
        this.effort = effort;
        Candidate[] free = new Candidate[task.candidates().length];
        int count = 0;
        int[] workers = task.workers();
        for (int i = 0; i < workers.length; i++) {
            if (!taken[workers[i]]) {
                free[count++] = task.candidates()[i];
            }
        }
        effort.spend(SETUP_WORK + free.length);
        ranked = sorted(free, count, candidate -> candidate.reducedValue(prices), effort);
    }

    double reducedValue(Candidate candidate) {
        return candidate.reducedValue(prices);
    }

    /** The highest reduced value first. */
    Candidate[] byReducedValue() {
        return ranked;
    }

    /** The highest key first. */
    Candidate[] sortedBy(ToDoubleFunction<Candidate> key) {
        return sorted(ranked, ranked.length, key, effort);
    }

    /** How many candidates have a higher reduced value than this. */
    int countAbove(double value) {
        int low = 0;
        for (int high = ranked.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (reducedValue(ranked[middle]) > value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Candidate[] sorted(
            Candidate[] candidates, int count, ToDoubleFunction<Candidate> key, Effort effort) {
        effort.spend(SORT_WORK_PER_CANDIDATE * count);
        int[] order = Ranking.descending(count, i -> key.applyAsDouble(candidates[i]));
        Candidate[] sorted = new Candidate[count];
        Arrays.setAll(sorted, i -> candidates[order[i]]);
        return sorted;
    }
}
