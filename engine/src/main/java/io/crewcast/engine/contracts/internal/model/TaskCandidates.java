package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.contracts.Demand;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A task and the contracts that it could have.
 *
 * @param candidates in the order of their workers; a worker has one or two, side by side and the cheaper first
 * @param workers the worker of each candidate, in an array of its own for quick scanning
 * @param mandatory the smallest crew allowed: each signed or pinned worker, at its cheapest level
 */
public record TaskCandidates(int index, Demand demand, Candidate[] candidates, int[] workers, Candidate[] mandatory) {
    public static TaskCandidates of(int index, Demand demand, List<Candidate> candidates) {
        List<Candidate> sorted = candidates.stream()
                .sorted(Comparator.comparingInt(Candidate::worker).thenComparingDouble(Candidate::payCents))
                .toList();
        Set<Integer> seen = new HashSet<>();
        Candidate[] mandatory = sorted.stream()
                .filter(candidate -> candidate.mandatory() && seen.add(candidate.worker()))
                .toArray(Candidate[]::new);
        return new TaskCandidates(
                index,
                demand,
                sorted.toArray(Candidate[]::new),
                sorted.stream().mapToInt(Candidate::worker).toArray(),
                mandatory);
    }

    public double priority() {
        return demand.priority();
    }

    /** Whether the two tasks have the same limits and the same contracts to choose from, and so the same best crews. */
    public boolean isTwinOf(TaskCandidates other) {
        return demand.target() == other.demand.target()
                && demand.maxShortfallRisk() == other.demand.maxShortfallRisk()
                && demand.payLimit().equals(other.demand.payLimit())
                && demand.maxOverrunRisk() == other.demand.maxOverrunRisk()
                && Arrays.equals(workers, other.workers)
                && IntStream.range(0, candidates.length)
                        .allMatch(c -> candidates[c].mandatory() == other.candidates[c].mandatory()
                                && candidates[c].member().equals(other.candidates[c].member()));
    }

    /** A figure for each candidate, in their order. */
    public double[] map(ToDoubleFunction<Candidate> figure) {
        return Arrays.stream(candidates).mapToDouble(figure).toArray();
    }
}
