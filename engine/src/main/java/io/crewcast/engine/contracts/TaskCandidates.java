package io.crewcast.engine.contracts;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A task and the contracts open to it.
 *
 * @param terms in the order of their workers
 * @param workers the terms' workers, side by side for quick scanning
 * @param core the least that it must have: each held worker, at its cheapest level
 */
record TaskCandidates(int index, Demand demand, Candidate[] terms, int[] workers, Candidate[] core) {
    static TaskCandidates of(int index, Demand demand, List<Candidate> terms) {
        List<Candidate> sorted = terms.stream()
                .sorted(Comparator.comparingInt(Candidate::worker).thenComparingDouble(Candidate::cents))
                .toList();
        Set<Integer> seen = new HashSet<>();
        Candidate[] core = sorted.stream()
                .filter(term -> term.held() && seen.add(term.worker()))
                .toArray(Candidate[]::new);
        return new TaskCandidates(
                index,
                demand,
                sorted.toArray(Candidate[]::new),
                sorted.stream().mapToInt(Candidate::worker).toArray(),
                core);
    }
}
