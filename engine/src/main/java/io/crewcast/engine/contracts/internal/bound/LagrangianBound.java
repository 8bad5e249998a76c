package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Proves an upper bound on the value of every plan that guarantees the same tasks as the incumbent. By weak duality, at
 * any prices that are not negative, no such plan is worth more than the sum of all prices and of each task's {@link
 * SubproblemBound}. So poor prices, or too little time, make the bound loose but never wrong.
 */
public final class LagrangianBound {
    /** Enumeration can grow without limit, so each task adds only this much work to what it may use. */
    private static final long WORK_PER_TASK = 60_000_000;

    /** A better known crew leaves less to enumerate, but the subproblems have already been solved near these prices. */
    private static final int SUBPROBLEM_ITERATIONS = 2;

    /** A gap below this share of the plan's value is closed in one round, because partial rounds would repeat work. */
    private static final double SMALL_GAP = 2e-3;

    /** A smaller relative gap is rounding, and counts as closed. */
    private static final double GAP_TOLERANCE = 1e-9;

    /** Each round repeats the enumeration of the last, so it aims to close this large a share of the gap. */
    private static final double LONG_STEP = 0.35;

    /** An enumeration that is cut short proves nothing, so once the work grows fast a round aims only at this share. */
    private static final double SHORT_STEP = 0.15;

    /** The work grows fast when a round takes more than this many times the work of the one before. */
    private static final int FAST_GROWTH = 2;

    /** The terms of the bound: a fixed part, and a bound for each group of twin tasks. */
    private record Dual(double fixedPart, List<SubproblemBound> bounds, List<List<CrewSubproblem>> twins) {
        /** Over all the tasks. */
        double sum(ToDoubleFunction<SubproblemBound> figure) {
            return IntStream.range(0, bounds.size())
                    .mapToDouble(i -> twins.get(i).size() * figure.applyAsDouble(bounds.get(i)))
                    .sum();
        }
    }

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final Incumbent incumbent;

    public LagrangianBound(Instance instance, List<CrewSubproblem> subproblems, Incumbent incumbent) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.incumbent = incumbent;
    }

    /** The bound that ignores every risk limit: each worker adds its best value. It takes almost no work. */
    public void proveTrivially() {
        incumbent.tightenBound(Arrays.stream(instance.bestValueByWorker()).sum());
    }

    /** The bonuses under which the subproblems keep the incumbent's guarantees, and give no credit for others. */
    public double[] bonusesFixingGuarantees() {
        return incumbent.plan().crews().stream()
                .mapToDouble(crew -> crew.guaranteed() ? CrewSubproblem.GUARANTEE_FIRST : 0)
                .toArray();
    }

    /** Gives the incumbent the bound at these prices, and tightens it while the effort lasts. */
    public void prove(double[] prices, Effort effort) {
        double[] bonuses = bonusesFixingGuarantees();
        double fixedPart = Arrays.stream(prices).sum();
        List<List<CrewSubproblem>> open = new ArrayList<>();
        for (CrewSubproblem subproblem : subproblems) {
            boolean mayHire = !subproblem.alreadyOverruns()
                    && (instance.maximisesQuality() || bonuses[subproblem.task().index()] > 0);
            if (mayHire) {
                addToTwins(open, subproblem, bonuses);
            } else {
                fixedPart += subproblem.mandatoryCrew().reducedValue(prices);
            }
        }
        Dual dual = new Dual(fixedPart, boundEach(open, prices, bonuses, effort), open);
        refineCoverings(dual, effort);
        effort.forEach(open.size(), (lane, i) -> dual.bounds.get(i).relaxCases(lane));
        // Large crews have too many combinations for an enumeration to finish, so they get none.
        long enumerationWork = incumbent.plan().hasLargeCrews() ? 0 : open.size() * WORK_PER_TASK;
        effort.phase(1, enumerationWork, part -> tighten(dual, part));
    }

    /** A site's tasks are often alike, and one bound then serves them all. */
    private static void addToTwins(List<List<CrewSubproblem>> groups, CrewSubproblem subproblem, double[] bonuses) {
        TaskCandidates task = subproblem.task();
        for (List<CrewSubproblem> twins : groups) {
            TaskCandidates first = twins.get(0).task();
            if (bonuses[first.index()] == bonuses[task.index()] && first.isTwinOf(task)) {
                twins.add(subproblem);
                return;
            }
        }
        groups.add(new ArrayList<>(List.of(subproblem)));
    }

    private List<SubproblemBound> boundEach(
            List<List<CrewSubproblem>> open, double[] prices, double[] bonuses, Effort effort) {
        boolean[] noneTaken = new boolean[prices.length];
        SubproblemBound[] bounds = new SubproblemBound[open.size()];
        effort.forEach(bounds.length, (lane, i) -> {
            CrewSubproblem subproblem = open.get(i).get(0);
            int task = subproblem.task().index();
            boolean guarantee = bonuses[task] > 0;
            TaskCrew found = subproblem.solveConfirmed(prices, noneTaken, bonuses[task], SUBPROBLEM_ITERATIONS, lane);
            TaskCrew known = guarantee && !found.guaranteed() ? incumbent.plan().crew(task) : found;
            bounds[i] = new SubproblemBound(subproblem, prices, known, guarantee, lane);
        });
        return List.of(bounds);
    }

    /** Every task gets one resolution before any gets the next, so that the effort is spread evenly. */
    private void refineCoverings(Dual dual, Effort effort) {
        AtomicBoolean refined = new AtomicBoolean(true);
        while (refined.getAndSet(false)) {
            effort.forEach(dual.bounds.size(), (lane, i) -> {
                if (dual.bounds.get(i).refineCovering(lane)) {
                    refined.set(true);
                }
            });
            incumbent.tightenBound(dual.fixedPart + dual.sum(SubproblemBound::proven));
        }
    }

    /** Reports the bound, and then lowers it in rounds toward the best crews that are known, while a round gains. */
    private void tighten(Dual dual, Effort effort) {
        double smallGap = SMALL_GAP * Math.abs(incumbent.plan().score().value());
        long earlierWork = 0;
        long latestWork = 0;
        double earlierGap = Double.POSITIVE_INFINITY;
        while (true) {
            double proven = dual.sum(SubproblemBound::proven);
            double gap = proven - dual.sum(SubproblemBound::bestKnown);
            incumbent.tightenBound(dual.fixedPart + proven);
            if (gap <= GAP_TOLERANCE * Math.abs(proven) || gap >= earlierGap || effort.exhausted()) {
                return;
            }
            earlierGap = gap;
            double share = gap <= smallGap ? 1 : latestWork > FAST_GROWTH * earlierWork ? SHORT_STEP : LONG_STEP;
            long before = effort.spent();
            effort.forEach(dual.bounds.size(), (lane, i) -> dual.bounds.get(i).tighten(share, lane));
            earlierWork = latestWork;
            latestWork = effort.spent() - before;
        }
    }
}
