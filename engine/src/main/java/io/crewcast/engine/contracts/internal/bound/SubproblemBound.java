package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A proven upper bound on the reduced value of one task's feasible crews, at given prices.
 *
 * <p>{@link ValidInequalities} divides the feasible crews into cases, and a {@link CaseRelaxation} bounds each case.
 * The highest of those is the first bound. {@link BranchAndBound} lowers it, by checking every crew that could be above
 * a lower goal. Where pay is minimised, a {@link CoveringBound} gives a second bound, and the tighter one counts. Not
 * thread-safe.
 */
final class SubproblemBound {
    // The work charged for setting up a case, so that a work limit roughly follows running time.
    private static final long CASE_WORK = 5_000;
    private static final long CASE_WORK_PER_CANDIDATE = 40;

    /** Smaller crews are enumerated well enough, and are too lumpy for a {@link CoveringBound} to be close. */
    private static final int FEWEST_MEMBERS_FOR_COVERING = 6;

    private final CrewSubproblem subproblem;
    private final Candidate[] candidates;
    private final double[] prices;
    private final double[] reducedValues;
    private final boolean guarantee;
    private final ValidInequalities inequalities;

    /** The cases that may hold a better crew than the best one known. */
    private final List<CaseRelaxation> cases = new ArrayList<>();

    /** A bound, which ignores the risk limits, for the crew sizes that there was no effort left to relax. */
    private double boundOfSkippedSizes = Double.NEGATIVE_INFINITY;

    /** Only where the task must be guaranteed at the least pay, by a crew that is not small. */
    private final @Nullable CoveringBound covering;

    private final int knownSize;
    private boolean casesRelaxed;
    private @Nullable CaseRelaxation latestCase;
    private double bestKnown;

    /**
     * Proves the first bound.
     *
     * @param known a confirmed crew, which is guaranteed if {@code guarantee} is set
     * @param guarantee whether a feasible crew must meet the shortfall limit, as well as the overrun limit
     */
    SubproblemBound(CrewSubproblem subproblem, double[] prices, TaskCrew known, boolean guarantee, Effort effort) {
        this.subproblem = subproblem;
        this.candidates = subproblem.task().candidates();
        this.prices = prices;
        this.guarantee = guarantee;
        reducedValues = subproblem.task().map(candidate -> candidate.reducedValue(prices));
        TaskCrew mandatory = subproblem.mandatoryCrew();
        bestKnown = Math.max(
                known.reducedValue(prices),
                !guarantee || mandatory.guaranteed() ? mandatory.reducedValue(prices) : Double.NEGATIVE_INFINITY);
        // Where pay is minimised the overrun limit seldom binds, and leaving it out makes far fewer cases.
        boolean hiringAddsValue = Arrays.stream(candidates).anyMatch(candidate -> candidate.value() > 0);
        inequalities = new ValidInequalities(
                subproblem.task(), subproblem.constraints().scenarios(), guarantee, hiringAddsValue);
        covering = inequalities.limitsShortfall() && !hiringAddsValue && known.size() >= FEWEST_MEMBERS_FOR_COVERING
                ? new CoveringBound(subproblem.task(), subproblem.constraints().scenarios(), reducedValues)
                : null;
        knownSize = known.size();
        if (covering == null) {
            relaxCases(effort);
        }
    }

    double proven() {
        double ofCases = casesRelaxed
                ? cases.stream().mapToDouble(CaseRelaxation::bound).reduce(boundOfSkippedSizes, Math::max)
                : Double.POSITIVE_INFINITY;
        return Math.max(bestKnown, covering == null ? ofCases : Math.min(ofCases, -covering.proven()));
    }

    /** Makes the {@link CoveringBound} finer, and returns whether that could be done. */
    boolean refineCovering(Effort effort) {
        return covering != null && proven() > bestKnown && covering.refine(-bestKnown, effort);
    }

    /** The reduced value of the best feasible crew seen, which the bound cannot go below. */
    double bestKnown() {
        return bestKnown;
    }

    /** Bounds each case, once. Where there is a {@link CoveringBound} this waits for it, as that gains more. */
    void relaxCases(Effort effort) {
        if (!casesRelaxed) {
            casesRelaxed = true;
            relaxEachSize(subproblem.mandatoryCrew().size(), effort);
        }
    }

    /** Tries to close this share of the gap between the bound and the best known crew. */
    void tighten(double share, Effort effort) {
        double goal = proven() - share * (proven() - bestKnown);
        for (CaseRelaxation relaxation : cases) {
            if (relaxation.bound() > Math.max(goal, bestKnown) && checkCrewsAbove(goal, relaxation, effort)) {
                relaxation.tightenTo(goal);
            }
        }
    }

    private void relaxEachSize(int mandatorySize, Effort effort) {
        double bestIgnoringRisk = 0;
        int size = 0;
        for (int[] levels : BranchAndBound.groupByWorker(candidates, reducedValues)) {
            size++;
            bestIgnoringRisk += reducedValues[levels[0]];
            if (size < mandatorySize || bestIgnoringRisk <= bestKnown) {
                continue;
            }
            if (effort.exhausted()) {
                boundOfSkippedSizes = Math.max(boundOfSkippedSizes, bestIgnoringRisk);
                continue;
            }
            List<List<Inequality>> casesOfSize = inequalities.cases(size);
            relax(casesOfSize, size, effort);
            if (casesOfSize.isEmpty() && size >= Math.max(knownSize, inequalities.fewestMembers())) {
                // No crew of this size meets the overrun limit, so no larger one does.
                return;
            }
        }
    }

    private void relax(List<List<Inequality>> casesOfSize, int size, Effort effort) {
        for (List<Inequality> oneCase : casesOfSize) {
            effort.spend(CASE_WORK + CASE_WORK_PER_CANDIDATE * candidates.length);
            CaseRelaxation relaxation = new CaseRelaxation(candidates, reducedValues, size, oneCase);
            relaxation.optimiseMultipliers(bestKnown, casesOfSize.size() == 1 ? latestCase : null, effort);
            latestCase = relaxation;
            if (relaxation.bound() > bestKnown) {
                cases.add(relaxation);
            }
        }
    }

    /** Returns whether it checked them all before the effort ran out. A feasible one becomes the best known. */
    private boolean checkCrewsAbove(double goal, CaseRelaxation relaxation, Effort effort) {
        ChanceConstraints constraints = subproblem.constraints();
        BranchAndBound search =
                new BranchAndBound(candidates, reducedValues, relaxation, inequalities, constraints, effort);
        return search.visitCrewsAbove(Math.max(goal, bestKnown), (crew, reducedValue) -> {
            boolean feasible = constraints.meetsOverrunLimit(crew, crew.length, effort)
                    && (!guarantee || constraints.meetsShortfallLimit(crew, crew.length, effort));
            if (feasible) {
                bestKnown = reducedValue;
                subproblem.remember(
                        TaskCrew.of(crew, constraints.meetsShortfallLimit(crew, crew.length, effort)), prices);
            }
            return feasible;
        });
    }
}
