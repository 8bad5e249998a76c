package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Visits the crews of one case whose reduced value is above a goal, depth first. It prunes a partial crew when the
 * weights of the {@link CaseRelaxation} show that no completion can beat the goal.
 *
 * <p>For small crews that the shortfall limit constrains, it also prunes by risk. It then takes the candidates in
 * descending quality, so that the current one's quality bounds that of every member still to come.
 */
final class BranchAndBound {
    /** For a larger crew, a risk check of each partial crew costs more than its pruning saves. */
    private static final int MOST_MEMBERS_FOR_RISK_PRUNING = 6;

    /** A risk check costs far more than a branch, so it is made for only one branch in this many. */
    private static final int BRANCHES_PER_RISK_CHECK = 8;

    // The work charged, so that a work limit roughly follows running time.
    private static final long SETUP_WORK_PER_SLOT = 60;
    private static final long SLOT_WORK = 2;
    private static final long BRANCH_WORK = 6;

    interface Visitor {
        /** Returns whether the crew is feasible. If it is, only better crews are visited from then on. */
        boolean accepts(Candidate[] crew, double reducedValue);
    }

    private final Candidate[] candidates;
    private final double[] reducedValues;
    private final CaseRelaxation relaxation;
    private final ValidInequalities inequalities;
    private final ChanceConstraints constraints;
    private final Effort effort;
    private final double[] weights;
    private final boolean prunesByRisk;
    private final Candidate[] crew;

    /** The position of each member of the crew among the candidates. */
    private final int[] positions;

    /**
     * The choices in branching order. A crew takes at most one candidate of a slot, and exactly one if it is mandatory.
     */
    private int[][] slots = {};

    /** At {@code [more][slot]}, the most weight that so many more members can bring from that slot on. */
    private double[][] mostWeightFrom = {};

    private double goal;

    BranchAndBound(
            Candidate[] candidates,
            double[] reducedValues,
            CaseRelaxation relaxation,
            ValidInequalities inequalities,
            ChanceConstraints constraints,
            Effort effort) {
        this.candidates = candidates;
        this.reducedValues = reducedValues;
        this.relaxation = relaxation;
        this.inequalities = inequalities;
        this.constraints = constraints;
        this.effort = effort;
        weights = relaxation.weights(effort);
        positions = new int[relaxation.size()];
        crew = new Candidate[relaxation.size()];
        boolean minimisesPay = candidates[0].value() < 0;
        prunesByRisk = inequalities.limitsShortfall()
                && (relaxation.firstInequalityBinds() || minimisesPay)
                && crew.length <= MOST_MEMBERS_FOR_RISK_PRUNING;
    }

    /** The positions of each worker's candidates, the heavier first. Mandatory workers lead, and then the heaviest. */
    static int[][] groupByWorker(Candidate[] candidates, double[] weights) {
        List<int[]> workers = new ArrayList<>();
        for (int c = 0; c < candidates.length; c++) {
            if (c + 1 < candidates.length && candidates[c + 1].worker() == candidates[c].worker()) {
                workers.add(weights[c] >= weights[c + 1] ? new int[] {c, c + 1} : new int[] {c + 1, c});
                c++;
            } else {
                workers.add(new int[] {c});
            }
        }
        workers.sort(Comparator.comparing((int[] levels) -> !candidates[levels[0]].mandatory())
                .thenComparingDouble(levels -> -weights[levels[0]]));
        return workers.toArray(int[][]::new);
    }

    /** Returns whether the search finished before the effort ran out. */
    boolean visitCrewsAbove(double firstGoal, Visitor visitor) {
        goal = firstGoal;
        int[][] workers = groupByWorker(candidates, weights);
        slots = prunesByRisk ? inDescendingQuality(workers) : workers;
        effort.spend((SETUP_WORK_PER_SLOT + crew.length) * slots.length);
        mostWeightFrom = new double[crew.length + 1][slots.length + 1];
        for (int more = 1; more <= crew.length; more++) {
            mostWeightFrom[more][slots.length] = Double.NEGATIVE_INFINITY;
            for (int slot = slots.length - 1; slot >= 0; slot--) {
                double with = weights[slots[slot][0]] + mostWeightFrom[more - 1][slot + 1];
                mostWeightFrom[more][slot] = isMandatory(slot) ? with : Math.max(with, mostWeightFrom[more][slot + 1]);
            }
        }
        return branch(0, 0, relaxation.constant(), 0, visitor);
    }

    /** Keeps the mandatory workers in front, and gives each other candidate a slot of its own. */
    private int[][] inDescendingQuality(int[][] workers) {
        Stream<int[]> optional = Arrays.stream(workers)
                .flatMapToInt(Arrays::stream)
                .filter(c -> !candidates[c].mandatory())
                .mapToObj(c -> new int[] {c})
                .sorted(Comparator.comparingDouble(
                        slot -> -candidates[slot[0]].delivery().most()));
        return Stream.concat(Arrays.stream(workers).filter(levels -> candidates[levels[0]].mandatory()), optional)
                .toArray(int[][]::new);
    }

    /** Tries each next member for a crew of {@code size} so far. Returns false if the effort ran out. */
    private boolean branch(int firstSlot, int size, double weight, double reducedValue, Visitor visitor) {
        int more = crew.length - size;
        int branches = 0;
        for (int slot = firstSlot; weight + mostWeightFrom[more][slot] > goal; slot++) {
            effort.spend(SLOT_WORK);
            for (int c : slots[slot]) {
                double bound = weight + weights[c] + mostWeightFrom[more - 1][slot + 1];
                if (bound <= goal || repeatsWorker(c, size)) {
                    continue;
                }
                if (branches++ % BRANCHES_PER_RISK_CHECK == 0
                        && everyCompletionFallsShort(size, weight + mostWeightFrom[more][slot], slot)) {
                    return true;
                }
                effort.spend(BRANCH_WORK);
                positions[size] = c;
                crew[size] = candidates[c];
                double total = reducedValue + reducedValues[c];
                if (more == 1) {
                    if (total > goal && relaxation.admits(positions) && visitor.accepts(crew, total)) {
                        goal = total;
                    }
                } else if (effort.exhausted() || !branch(slot + 1, size + 1, weight + weights[c], total, visitor)) {
                    return false;
                }
            }
            if (isMandatory(slot)) {
                break;
            }
        }
        return true;
    }

    /**
     * Checks the members so far together with an ideal rest: as strong as this slot's candidate, and as reliable as
     * they can be in a crew that still beats the goal.
     */
    private boolean everyCompletionFallsShort(int size, double bound, int slot) {
        if (!prunesByRisk || isMandatory(slot)) {
            return false;
        }
        int more = crew.length - size;
        double attendance =
                inequalities.equalAttendance(relaxation.mostToAddToFirst(positions, size, bound - goal), more);
        double quality = candidates[slots[slot][0]].delivery().most();
        return constraints.missesShortfallLimitEvenWith(crew, size, more, attendance, quality, effort);
    }

    /** Only the order by quality puts a worker's two levels in different slots. */
    private boolean repeatsWorker(int candidate, int size) {
        for (int i = 0; i < size && prunesByRisk; i++) {
            if (crew[i].worker() == candidates[candidate].worker()) {
                return true;
            }
        }
        return false;
    }

    private boolean isMandatory(int slot) {
        return candidates[slots[slot][0]].mandatory();
    }
}
