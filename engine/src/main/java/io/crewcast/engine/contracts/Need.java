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
record Need(int index, Demand demand, Term[] terms, int[] workers, Term[] core) {
    static Need of(int index, Demand demand, List<Term> terms) {
        List<Term> sorted = terms.stream()
                .sorted(Comparator.comparingInt(Term::worker).thenComparingDouble(Term::cents))
                .toList();
        Set<Integer> seen = new HashSet<>();
        Term[] core = sorted.stream()
                .filter(term -> term.held() && seen.add(term.worker()))
                .toArray(Term[]::new);
        return new Need(
                index,
                demand,
                sorted.toArray(Term[]::new),
                sorted.stream().mapToInt(Term::worker).toArray(),
                core);
    }
}
