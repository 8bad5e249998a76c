package io.crewcast.engine.contracts.internal.report;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.OverrunRule;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Why a task has no guarantee, and what would mend it while every guaranteed task keeps its crew. It ignores the budget
 * and builds crews greedily from the spare workers. If one of them meets the shortfall limit, the cause is the budget,
 * and otherwise it is too few workers.
 */
record Diagnosis(Cause cause, String remedy) {
    /** If this many more workers are not enough, it is more useful to advise better workers or an easier target. */
    private static final int MOST_EXTRA_WORKERS = 1024;

    /** From this size on, an exact check is slow, so one more member makes up for the estimate's error instead. */
    private static final int SIZE_TOO_SLOW_TO_CHECK = 2 * ChanceConstraints.NEARLY_NORMAL_SIZE;

    /** The estimated size should be close, so only this many sizes get an exact check. */
    private static final int SIZES_CHECKED = 4;

    /** Keeps a budget factor of zero from dividing by zero. */
    private static final double LEAST_BUDGET_FACTOR = 1e-3;

    static Diagnosis of(CrewSubproblem subproblem, Plan plan, List<Scenario> scenarios, Effort effort) {
        TaskCandidates task = subproblem.task();
        Demand demand = task.demand();
        if (subproblem.alreadyOverruns()) {
            Money needed = budgetFor(subproblem.mandatoryCrew().members(), demand, scenarios);
            return new Diagnosis(
                    Cause.BUDGET,
                    "Signed contracts alone break the overrun limit. Terminate one, or raise the budget from %s to at least %s."
                            .formatted(demand.budget(), needed));
        }
        List<Candidate> spare = spareCandidates(task, plan);
        Candidate[] byQuality = greedyOrder(task, spare, Candidate::expectedQuality);
        Candidate[] byQualityForPay =
                greedyOrder(task, spare, candidate -> candidate.expectedQuality() / (1 + candidate.payCents()));
        return Stream.of(byQuality, byQualityForPay)
                .flatMap(order ->
                        shortestSufficientPrefix(order, task.mandatory().length, subproblem.constraints(), effort)
                                .stream())
                .map(crew -> budgetFor(crew, demand, scenarios))
                .min(Comparator.naturalOrder())
                .map(needed -> tooLittleBudget(demand, needed))
                .orElseGet(() -> tooFewWorkers(subproblem, byQuality, effort));
    }

    private static Diagnosis tooLittleBudget(Demand demand, Money needed) {
        return new Diagnosis(
                Cause.BUDGET,
                needed.exceeds(demand.budget())
                        ? "Raise the budget from %s to %s.".formatted(demand.budget(), needed)
                        : "The search ended before it found a crew within the budget, and there is one. Plan again with AUTO and more time.");
    }

    /** Counts how many copies of the task's median candidate it would need, on top of everyone that it can have. */
    private static Diagnosis tooFewWorkers(CrewSubproblem subproblem, Candidate[] everyone, Effort effort) {
        Candidate[] candidates = subproblem.task().candidates();
        if (candidates.length == 0) {
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS, "No worker can take this task. Add workers, or open it to more of them.");
        }
        int[] byQuality = Ranking.descending(candidates.length, i -> candidates[i].expectedQuality());
        Candidate median = candidates[byQuality[candidates.length / 2]];
        Candidate[] padded = Arrays.copyOf(everyone, everyone.length + MOST_EXTRA_WORKERS);
        Arrays.fill(padded, everyone.length, padded.length, median);
        int size = estimatedSufficientSize(padded, everyone.length + 1, subproblem.constraints(), effort);
        if (size > padded.length) {
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS,
                    "No number of workers like these meets the shortfall limit. Add more reliable ones, or ease the limit or the target.");
        }
        int extra = size - everyone.length;
        return new Diagnosis(
                Cause.TOO_FEW_WORKERS,
                "Add about %s more %s like those it can use, or lower its quality target."
                        .formatted(extra, extra == 1 ? "worker" : "workers"));
    }

    /** The task's optional candidates whose workers serve no guaranteed task. */
    private static List<Candidate> spareCandidates(TaskCandidates task, Plan plan) {
        return Arrays.stream(task.candidates())
                .filter(candidate -> {
                    int employer = plan.taskOf(candidate.worker());
                    return !candidate.mandatory()
                            && (employer == Plan.NO_TASK || !plan.crew(employer).guaranteed());
                })
                .toList();
    }

    /** The mandatory workers, and then each spare one at its best level, the highest key first. */
    private static Candidate[] greedyOrder(
            TaskCandidates task, List<Candidate> spare, ToDoubleFunction<Candidate> key) {
        Set<Integer> seen = new HashSet<>();
        return Stream.concat(
                        Arrays.stream(task.mandatory()),
                        spare.stream()
                                .sorted(Comparator.comparingDouble(key).reversed())
                                .filter(candidate -> seen.add(candidate.worker())))
                .toArray(Candidate[]::new);
    }

    /** About the shortest start of the order that meets the shortfall limit, if one is found. */
    private static Optional<Candidate[]> shortestSufficientPrefix(
            Candidate[] order, int fewest, ChanceConstraints constraints, Effort effort) {
        int estimate = estimatedSufficientSize(order, fewest, constraints, effort);
        if (estimate >= SIZE_TOO_SLOW_TO_CHECK && estimate < order.length) {
            return Optional.of(Arrays.copyOf(order, estimate + 1));
        }
        return IntStream.rangeClosed(estimate, order.length)
                .limit(SIZES_CHECKED)
                .filter(size -> constraints.meetsShortfallLimit(order, size, effort))
                .mapToObj(size -> Arrays.copyOf(order, size))
                .findFirst();
    }

    /**
     * Bisects for the fewest that seem to meet the shortfall limit. Returns more than the whole order if it does not.
     */
    private static int estimatedSufficientSize(
            Candidate[] order, int fewest, ChanceConstraints constraints, Effort effort) {
        int low = fewest;
        for (int high = order.length + 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (constraints.seemsToMeetShortfallLimit(order, middle, effort)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The least budget with which this crew meets the overrun limit. */
    private static Money budgetFor(Candidate[] crew, Demand demand, List<Scenario> scenarios) {
        Money payLimit =
                OverrunRule.leastPayLimit(TaskCrew.toCrew(crew, crew.length), demand.maxOverrunRisk(), scenarios);
        return Money.roundedUp(payLimit.amount() / Math.max(LEAST_BUDGET_FACTOR, demand.budgetFactor()));
    }
}
