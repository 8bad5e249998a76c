package io.crewcast.engine.pool.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans a pooled crew. The package's comment explains the steps. */
public final class PoolPlanner {
    /** The search leaves this share of the time for the verdict and the bound. */
    private static final double BOUND_RESERVE = 0.25;

    /** And all of them leave this share for the report. */
    private static final double REPORT_RESERVE = 0.2;

    /** A pool that fails this many verdicts, mended after each, gives up a task. */
    private static final int MOST_VERDICTS = 6;

    /** A pool that fails a verdict on its budgets loses this share of its latest members, and one at least. */
    private static final double CUT = 0.02;

    /** A pool, and the verdict that it passed. */
    record Confirmed(PoolRisk risk, List<Recruit> pool, PoolRisk.Verdict verdict) {}

    private final PoolProblem problem;
    private final Method method;
    private final Duration time;
    private final SplittableRandom random;
    private final Effort effort;
    private final Budgets budgets;

    private PoolPlanner(PoolProblem problem, Method method, Limits limits) {
        this.problem = problem;
        this.method = method;
        this.time = limits.time();
        this.random = new SplittableRandom(limits.seed());
        this.effort = new Effort(limits);
        this.budgets = new Budgets(problem, new PoolRisk(problem, new int[0], random.split(), effort));
        effort.reserve((long) ((BOUND_RESERVE + REPORT_RESERVE) * time.toNanos()));
    }

    public static ContractPlan plan(PoolProblem problem, Method method, Limits limits, Consumer<Progress> listener) {
        if (method != Method.AUTO && method != Method.CP_SAT) {
            throw new InvalidInput(
                    "method",
                    "is " + method + ", which plans only a crew for each task. Use AUTO or CP_SAT for a pooled crew");
        }
        return new PoolPlanner(problem, method, limits).run(listener);
    }

    private ContractPlan run(Consumer<Progress> listener) {
        List<Integer> open = IntStream.range(0, problem.tasks().size())
                .filter(task -> !budgets.alreadyOverruns(task))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        while (true) {
            TaskSelection.Choice choice = new TaskSelection(problem, budgets, random, effort).among(open);
            PoolRisk risk = choice.risk();
            boolean cutShort = effort.exhausted() && choice.tasks().length < open.size();
            listener.accept(new Progress(
                    minimisesPay() ? Recruit.expectedPay(choice.pool()) : null, null, choice.tasks().length));
            Predicate<List<Recruit>> affordable = pool -> budgets.allow(risk.overrun(pool));
            List<Recruit> cheapest =
                    new PoolSearch(problem, risk, choice.pool(), affordable, random, effort).run(method);
            Optional<Confirmed> confirmed =
                    confirm(risk, minimisesPay() ? cheapest : fillBudgets(cheapest, affordable));
            if (confirmed.isPresent()) {
                ContractPlan plan = report(confirmed.get(), cutShort);
                listener.accept(new Progress(plan.objective(), plan.bound(), choice.tasks().length));
                return plan;
            }
            Arrays.stream(choice.tasks())
                    .boxed()
                    .min(Comparator.comparingDouble(
                            task -> problem.tasks().get(task).priority()))
                    .ifPresent(open::remove);
        }
    }

    /** For MAX_QUALITY: adds the workers who deliver most for their pay, as many as the budgets bear. */
    private List<Recruit> fillBudgets(List<Recruit> pool, Predicate<List<Recruit>> affordable) {
        Map<Recruit, Double> qualityForPay = problem.optional().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        recruit -> recruit.member().meanQuality()
                                / (recruit.contract.payment().amount() + Board.TOLERANCE)));
        List<Recruit> all = PoolProblem.joined(
                pool,
                problem.optional().stream()
                        .sorted(Comparator.comparingDouble(recruit -> -requireNonNull(qualityForPay.get(recruit)))));
        int fits = pool.size();
        for (int tooMany = all.size() + 1; tooMany - fits > 1; ) {
            int middle = (fits + tooMany) / 2;
            if (affordable.test(all.subList(0, middle))) {
                fits = middle;
            } else {
                tooMany = middle;
            }
        }
        return all.subList(0, fits);
    }

    /** The search has fitted the pool to its own draws, so each verdict takes fresh ones. */
    private Optional<Confirmed> confirm(PoolRisk risk, List<Recruit> found) {
        List<Recruit> pool = found;
        int mandatory = problem.mandatory().size();
        for (int verdicts = 1; verdicts <= MOST_VERDICTS || risk.guaranteed().length == 0; verdicts++) {
            PoolRisk.Verdict verdict = risk.verdict(pool, false);
            if (pool.size() > mandatory && !budgets.allow(verdict.overrun())) {
                int cut = (int) Math.ceil(CUT * verdicts * pool.size());
                pool = pool.subList(0, Math.max(mandatory, pool.size() - cut));
            } else if (!risk.keepsPromises(verdict.shortfall())) {
                // An exact risk stays exact only with fixed qualities, which are the first family.
                List<Recruit> candidates =
                        verdict.exact() ? PoolSearch.families(problem).get(0) : problem.optional();
                pool = new TopUp(problem, risk, effort)
                        .step(pool, verdict.shortfall(), candidates, PoolSearch.USUAL_TILT, Math.pow(2, verdicts));
            } else {
                return Optional.of(new Confirmed(risk, pool, verdict));
            }
        }
        return Optional.empty();
    }

    private ContractPlan report(Confirmed confirmed, boolean cutShort) {
        int[] guaranteed = confirmed.risk().guaranteed();
        // The bound gets the time that was kept back for it.
        effort.reserve(-(long) (BOUND_RESERVE * time.toNanos()));
        Double bound = minimisesPay()
                ? Math.max(
                        PoolBound.of(problem, guaranteed),
                        PoolAsOneTask.bound(problem, guaranteed, Recruit.expectedPay(confirmed.pool()), effort))
                : null;
        return new PoolReport(problem, confirmed, new PoolDiagnosis(problem, confirmed, budgets, random), effort)
                .plan(method, bound, cutShort);
    }

    private boolean minimisesPay() {
        return problem.objective() == Objective.MIN_COST;
    }
}
