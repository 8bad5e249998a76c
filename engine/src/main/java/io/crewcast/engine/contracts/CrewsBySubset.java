package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** For each set of a few workers, the best crew that one task can make of exactly that set. */
final class CrewsBySubset {
    private final CrewSubproblem recruiter;
    private final boolean maximises;
    private final int[] bitOf;
    private final double[] regret;
    private final Candidate[] terms;
    private final Candidate[] crew;
    private final Effort effort;
    private final int held;

    /** Indexed by the set's bits, and null where the set makes no crew worth having. */
    final @Nullable TaskCrew[] teams;

    /** Crews whose members' regrets add up to more than {@code mostRegret} are left out. */
    CrewsBySubset(
            CrewSubproblem recruiter,
            boolean maximises,
            int[] bitOf,
            ToDoubleFunction<Candidate> regretOf,
            double mostRegret,
            Effort effort) {
        this.recruiter = recruiter;
        this.maximises = maximises;
        this.bitOf = bitOf;
        this.effort = effort;
        // A worker's more valuable level goes first, so that the other seldom needs judging.
        terms = Arrays.stream(recruiter.need().terms())
                .sorted(Comparator.comparingInt(Candidate::worker).thenComparingDouble(term -> -term.value()))
                .toArray(Candidate[]::new);
        regret = Arrays.stream(terms).mapToDouble(regretOf).toArray();
        crew = new Candidate[terms.length];
        teams = new TaskCrew[1 << (1 + Arrays.stream(bitOf).max().orElse(-1))];
        held = Arrays.stream(recruiter.core().terms())
                .mapToInt(term -> 1 << bitOf[term.worker()])
                .sum();
        teams[held] = recruiter.core();
        if (!recruiter.overrunAlready()) {
            extend(0, 0, 0, 0, mostRegret);
        }
    }

    private void extend(int from, int size, int set, double value, double regretLeft) {
        for (int next = from; next < terms.length && !effort.exhausted(); next++) {
            int bit = 1 << bitOf[terms[next].worker()];
            crew[size] = terms[next];
            if ((held & ~set & (bit - 1)) != 0) {
                return;
            }
            if ((set & bit) == 0
                    && regret[next] <= regretLeft
                    && recruiter.judge().affordable(crew, size + 1, effort)) {
                double worth = value + terms[next].value();
                if (record(set | bit, size + 1, worth)) {
                    extend(next + 1, size + 1, set | bit, worth, regretLeft - regret[next]);
                }
            }
        }
    }

    /** Whether larger crews could still be better. For a cost they cannot, once a cheaper one of this set is guaranteed. */
    private boolean record(int set, int size, double value) {
        TaskCrew known = teams[set];
        if ((held & ~set) != 0 || (known != null && known.guaranteed() && known.value() >= value)) {
            return true;
        }
        boolean guaranteed = recruiter.judge().covered(crew, size, effort);
        if (guaranteed || (maximises && (known == null || (!known.guaranteed() && value > known.value())))) {
            effort.spend(100);
            teams[set] = TaskCrew.of(Arrays.copyOf(crew, size), guaranteed);
        }
        return maximises || !guaranteed;
    }
}
