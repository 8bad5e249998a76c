package io.crewcast.engine.contracts.internal.exact;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * For each set of a few workers, the best crew that one task can make of exactly that set, by choosing their levels.
 */
final class CrewsBySubset {
    /** The work charged for storing a crew, so that a work limit roughly follows running time. */
    private static final long STORE_WORK = 100;

    private final ChanceConstraints constraints;
    private final boolean hiresWithoutGuarantee;
    private final int[] bitOf;
    private final Candidate[] candidates;
    private final double[] regrets;
    private final Candidate[] crew;
    private final int mandatorySet;
    private final @Nullable TaskCrew[] bestBySet;
    private final Effort effort;

    /**
     * Enumerates the crews, leaving out those whose members' regrets add up to more than {@code mostRegret}.
     *
     * @param bitOf each worker's place in a set's bit mask, ascending with the workers
     */
    CrewsBySubset(
            CrewSubproblem subproblem,
            boolean hiresWithoutGuarantee,
            int[] bitOf,
            ToDoubleFunction<Candidate> regret,
            double mostRegret,
            Effort effort) {
        this.constraints = subproblem.constraints();
        this.hiresWithoutGuarantee = hiresWithoutGuarantee;
        this.bitOf = bitOf;
        this.effort = effort;
        // A worker's more valuable level goes first, so that the other seldom needs a check of its shortfall risk.
        candidates = Arrays.stream(subproblem.task().candidates())
                .sorted(Comparator.comparingInt(Candidate::worker).thenComparingDouble(candidate -> -candidate.value()))
                .toArray(Candidate[]::new);
        regrets = Arrays.stream(candidates).mapToDouble(regret).toArray();
        crew = new Candidate[candidates.length];
        bestBySet = new TaskCrew[1 << (1 + Arrays.stream(bitOf).max().orElse(-1))];
        mandatorySet = Arrays.stream(subproblem.mandatoryCrew().members())
                .mapToInt(member -> 1 << bitOf[member.worker()])
                .sum();
        bestBySet[mandatorySet] = subproblem.mandatoryCrew();
        if (!subproblem.alreadyOverruns()) {
            extend(0, 0, 0, 0, mostRegret);
        }
    }

    /** Null if the set makes no crew that an optimal plan needs. */
    @Nullable
    TaskCrew bestOf(int set) {
        return bestBySet[set];
    }

    /**
     * Tries each next member, depth first. A crew that breaks the overrun limit is not extended, as more pay is worse.
     */
    private void extend(int from, int size, int set, double value, double regretLeft) {
        for (int next = from; next < candidates.length && !effort.exhausted(); next++) {
            int bit = 1 << bitOf[candidates[next].worker()];
            boolean skippedMandatory = (mandatorySet & ~set & (bit - 1)) != 0;
            if (skippedMandatory) {
                return;
            }
            crew[size] = candidates[next];
            if ((set & bit) == 0
                    && regrets[next] <= regretLeft
                    && constraints.meetsOverrunLimit(crew, size + 1, effort)) {
                double extendedValue = value + candidates[next].value();
                if (storeIfBest(set | bit, size + 1, extendedValue)) {
                    extend(next + 1, size + 1, set | bit, extendedValue, regretLeft - regrets[next]);
                }
            }
        }
    }

    /**
     * Returns whether to extend the crew. When pay is minimised, adding to a guaranteed crew can only make it worse.
     */
    private boolean storeIfBest(int set, int size, double value) {
        TaskCrew known = bestBySet[set];
        if ((mandatorySet & ~set) != 0 || (known != null && known.guaranteed() && known.value() >= value)) {
            return true;
        }
        boolean guaranteed = constraints.meetsShortfallLimit(crew, size, effort);
        if (guaranteed
                || (hiresWithoutGuarantee && (known == null || (!known.guaranteed() && value > known.value())))) {
            effort.spend(STORE_WORK);
            bestBySet[set] = TaskCrew.of(Arrays.copyOf(crew, size), guaranteed);
        }
        return hiresWithoutGuarantee || !guaranteed;
    }
}
