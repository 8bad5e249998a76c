package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Why a pool does not guarantee a task, and what would mend it. It ignores the budgets: if all the workers together could
 * keep this task too, the cause is the budget, and otherwise it is too few workers.
 */
final class PoolDiagnosis {
    /** About a second. Beyond it, a task is judged only by whether its budget can pay for its target. */
    private static final long MOST_WORK = 200_000_000;

    record Finding(Cause cause, String remedy) {}

    private final PoolProblem problem;
    private final PoolPlanner.Confirmed confirmed;
    private final Budgets budgets;
    private final SplittableRandom random;
    private final List<Recruit> everyone;
    private final Effort effort = new Effort(Limits.ofWork(MOST_WORK, 0));

    PoolDiagnosis(PoolProblem problem, PoolPlanner.Confirmed confirmed, Budgets budgets, SplittableRandom random) {
        this.problem = problem;
        this.confirmed = confirmed;
        this.budgets = budgets;
        this.random = random;
        this.everyone = problem.everyone();
    }

    Finding of(int task) {
        Demand demand = problem.tasks().get(task);
        if (budgets.alreadyOverruns(task)) {
            return new Finding(
                    Cause.BUDGET,
                    "Signed contracts alone break the overrun limit. Terminate one, or raise the budget from %s."
                            .formatted(demand.budget()));
        }
        List<Recruit> able = everyone.stream()
                .filter(recruit -> PoolSearch.strength(recruit, task) > 0)
                .sorted(Comparator.comparingDouble(recruit -> PoolSearch.strength(recruit, task)))
                .toList();
        if (able.isEmpty()) {
            return new Finding(
                    Cause.TOO_FEW_WORKERS, "No worker can take this task. Add workers, or open it to more of them.");
        }
        Recruit usual = able.get(able.size() / 2);
        if (effort.exhausted()) {
            Money needed =
                    usual.contract.payment().times(1 + (long) Board.heads(demand.target(), usual.meanQuality(task)));
            return needed.exceeds(demand.budget()) ? tooLittleBudget(demand, needed) : tooFewWorkers(task, usual);
        }
        PoolRisk risk = new PoolRisk(
                problem,
                IntStream.concat(Arrays.stream(confirmed.risk().guaranteed()), IntStream.of(task))
                        .sorted()
                        .toArray(),
                random.split(),
                effort);
        if (!risk.keepsPromises(risk.shortfall(everyone))) {
            return tooFewWorkers(task, usual);
        }
        return tooLittleBudget(
                demand,
                new TopUp(problem, risk, effort)
                        .complete(confirmed.pool(), problem.optional(), PoolSearch.USUAL_TILT)
                        .map(pool -> budgetFor(task, pool, risk.guaranteed()))
                        .orElse(Money.ZERO));
    }

    private Finding tooFewWorkers(int task, Recruit usual) {
        long more = (long) Math.ceil(problem.target(task) / PoolSearch.strength(usual, task));
        return new Finding(
                Cause.TOO_FEW_WORKERS,
                "Add about %d more %s like those it can use, or lower its quality target."
                        .formatted(more, more == 1 ? "worker" : "workers"));
    }

    private static Finding tooLittleBudget(Demand demand, Money needed) {
        return new Finding(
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
