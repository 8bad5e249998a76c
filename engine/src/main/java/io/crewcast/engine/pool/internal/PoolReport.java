package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.risk.internal.Histogram;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a confirmed pool in the public types, with a cause and a remedy for each task that it does not guarantee. */
record PoolReport(
        PoolProblem problem, PoolPlanner.Confirmed confirmed, Budgets budgets, SplittableRandom random, Effort effort) {
    private static final double GAP_TOLERANCE = 1e-7;

    private record Diagnosis(Cause cause, String remedy) {}

    ContractPlan plan(Method method, @Nullable Double bound) {
        PoolRisk.Verdict independent = confirmed.risk().verdict(confirmed.pool(), true);
        List<TaskOutlook> outlooks = IntStream.range(0, problem.tasks().size())
                .mapToObj(task -> outlook(task, independent.shortfall()[task]))
                .toList();
        double objective = problem.objective() == Objective.MIN_COST
                ? Recruit.expectedPay(confirmed.pool())
                : outlooks.stream().mapToDouble(task -> task.quality().mean()).sum();
        boolean proven = bound != null && objective - bound <= GAP_TOLERANCE * (1 + objective);
        return new ContractPlan(
                !outlooks.stream().allMatch(TaskOutlook::guaranteed)
                        ? Status.PARTIAL
                        : proven ? Status.OPTIMAL : Status.FEASIBLE,
                method,
                objective,
                bound == null ? null : Math.min(bound, objective),
                effort.elapsedMillis(),
                confirmed.pool().stream()
                        .sorted(Comparator.comparing(Recruit::worker))
                        .map(recruit -> recruit.contract)
                        .toList(),
                outlooks,
                confirmed.verdict().exact() || confirmed.pool().isEmpty()
                        ? List.of()
                        : List.of(String.format(
                                Locale.ROOT,
                                "Workers differ in what they deliver, so each risk is an upper limit, at 99%% confidence, from %,d simulated rounds.",
                                confirmed.verdict().rounds().count())));
    }

    private TaskOutlook outlook(int task, double independentRisk) {
        PoolRisk.Verdict verdict = confirmed.verdict();
        Diagnosis diagnosis = isGuaranteed(task) ? null : diagnose(task);
        double guaranteedTargets = Arrays.stream(confirmed.risk().guaranteed())
                .mapToDouble(problem::target)
                .sum();
        double fullQuality = confirmed.pool().stream()
                .mapToDouble(recruit -> recruit.member().meanQuality())
                .sum();
        return new TaskOutlook(
                problem.tasks().get(task).id(),
                diagnosis == null,
                independentRisk,
                verdict.shortfall()[task],
                verdict.overrun()[task],
                (int) confirmed.pool().stream()
                        .filter(recruit -> recruit.able(task))
                        .count(),
                diagnosis == null && guaranteedTargets > 0 ? Math.max(0, fullQuality / guaranteedTargets - 1) : 0,
                Histogram.ofSamples(verdict.rounds().quality()[task]),
                Histogram.ofSamples(verdict.rounds().pay()[task]),
                diagnosis == null ? null : diagnosis.cause,
                diagnosis == null ? null : diagnosis.remedy);
    }

    private boolean isGuaranteed(int task) {
        return Arrays.binarySearch(confirmed.risk().guaranteed(), task) >= 0;
    }

    /** Ignores the budgets. If all the workers together could keep this task too, the budget is to blame. */
    private Diagnosis diagnose(int task) {
        Demand demand = problem.tasks().get(task);
        if (budgets.alreadyOverruns(task)) {
            return new Diagnosis(
                    Cause.BUDGET,
                    "Signed contracts alone break the overrun limit. Terminate one, or raise the budget from %s."
                            .formatted(demand.budget()));
        }
        List<Recruit> everyone = problem.everyone();
        double[] strengths = everyone.stream()
                .mapToDouble(recruit -> PoolSearch.strength(recruit, task))
                .filter(strength -> strength > 0)
                .sorted()
                .toArray();
        if (strengths.length == 0) {
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS, "No worker can take this task. Add workers, or open it to more of them.");
        }
        PoolRisk risk = new PoolRisk(
                problem,
                IntStream.concat(Arrays.stream(confirmed.risk().guaranteed()), IntStream.of(task))
                        .sorted()
                        .toArray(),
                random.split(),
                effort);
        if (!risk.keepsPromises(risk.shortfall(everyone))) {
            long more = (long) Math.ceil(demand.target() / strengths[strengths.length / 2]);
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS,
                    "Add up to about %d more workers like those it can use, or lower its quality target."
                            .formatted(more));
        }
        Money needed = new TopUp(problem, risk, effort)
                .complete(confirmed.pool(), problem.optional(), PoolSearch.USUAL_TILT)
                .map(pool -> budgetFor(task, pool, risk.guaranteed()))
                .orElse(Money.ZERO);
        return new Diagnosis(
                Cause.BUDGET,
                needed.exceeds(demand.budget())
                        ? "Raise the budget from %s to about %s.".formatted(demand.budget(), needed)
                        : "No pool was found that keeps this task within every budget. Raise the budgets of the tasks that share its workers, or plan again with more time.");
    }

    /** Its share of what the pool is paid on a full day, and a spare worker on top. */
    private Money budgetFor(int task, List<Recruit> pool, int[] guaranteed) {
        Crew crew = new Crew(pool.stream().map(Recruit::member).toList());
        double share = problem.target(task)
                / Math.max(
                        Board.TOLERANCE,
                        Arrays.stream(guaranteed).mapToDouble(problem::target).sum());
        Money dearest = crew.members().stream().map(Member::payment).reduce(Money.ZERO, Money::max);
        return Money.roundedUp(share
                        * crew.payLimitFor(problem.tasks().get(task).maxOverrunRisk(), Scenario.INDEPENDENT)
                                .amount())
                .plus(dearest);
    }
}
