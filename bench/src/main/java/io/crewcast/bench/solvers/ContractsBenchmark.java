package io.crewcast.bench.solvers;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Method;
import io.crewcast.platform.problems.ContractFile;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The planner beside a scenario model on CP-SAT and the paper's three methods. */
public final class ContractsBenchmark implements Benchmark {
    private static final Duration SHORT = Duration.ofSeconds(2);
    private static final Duration USUAL = Duration.ofSeconds(10);

    /** The best plan that long runs of simpler methods found on seed 1. */
    private record Reference(int guaranteed, double objective) {
        boolean reachedBy(ContractProblem problem, ContractPlan plan) {
            double lead = (requireNonNull(plan.objective()) - objective)
                    * (problem.objective() == Objective.MAX_QUALITY ? 1 : -1);
            return Runs.guaranteed(plan) > guaranteed || (Runs.guaranteed(plan) == guaranteed && lead >= 0);
        }
    }

    private record Family(String name, Function<Generator, ContractProblem> make, Reference reference) {}

    private static final List<Family> FAMILIES = List.of(
            new Family("20×200", generator -> generator.contracts(20, 200), new Reference(20, 528.405)),
            new Family("100×300", generator -> generator.contracts(100, 300), new Reference(100, 1146.841)),
            new Family("strict 20×200", generator -> generator.strict(20, 200), new Reference(19, 152.074)));

    @Override
    public String name() {
        return "solvers-contracts";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException {
        results.table(
                "Contracts",
                "Tasks × workers",
                "Method",
                "Guaranteed",
                "Objective",
                "Bound",
                "Gap",
                "Time",
                "Target or note");
        long seed = inputs.seed();
        for (int[] size : new int[][] {{2, 9}, {5, 15}, {10, 16}}) {
            String name = size[0] + "×" + size[1];
            ContractProblem problem = new Generator(seed).contracts(size[0], size[1]);
            auto(
                    name,
                    problem,
                    SHORT,
                    results,
                    plan -> size[0] > 5
                            ? ""
                            : results.target("proven in 2 s", Runs.gap(plan.objective(), plan.bound()) == 0));
            peers(name, problem, SHORT, seed, results);
        }
        for (Family family : FAMILIES) {
            for (long other = seed; other < seed + 3; other++) {
                ContractProblem problem = family.make.apply(new Generator(other));
                boolean referenced = other == 1;
                auto(
                        other == seed ? family.name : family.name + ", seed " + other,
                        problem,
                        USUAL,
                        results,
                        plan -> (referenced
                                        ? results.target(
                                                        "beat " + family.reference.objective,
                                                        family.reference.reachedBy(problem, plan))
                                                + "; "
                                        : "")
                                + results.target("gap 2%", Runs.gap(plan.objective(), plan.bound()) <= 0.02));
                if (other == seed) {
                    peers(family.name, problem, USUAL, seed, results);
                }
            }
        }
        Runs.files(inputs, "capabilities", ContractFile::read).forEach((name, problem) -> {
            auto(name, problem, USUAL, results, plan -> "");
            peers(name, problem, USUAL, seed, results);
        });
    }

    private static void auto(
            String name,
            ContractProblem problem,
            Duration limit,
            Results results,
            Function<ContractPlan, String> verdict) {
        Timed<ContractPlan> run = Timed.of(() -> ContractPlanner.plan(problem, Method.AUTO, Runs.finishingIn(limit)));
        row(
                name,
                run,
                run.within(limit) ? verdict.apply(run.result()) : results.target("in " + Results.show(limit), false),
                results);
    }

    private static void peers(String name, ContractProblem problem, Duration limit, long seed, Results results) {
        for (Method method : List.of(Method.EXHAUSTIVE, Method.STOCHASTIC, Method.GP_SCA, Method.CP_SAT)) {
            try {
                Timed<ContractPlan> run = Timed.of(() -> ContractPlanner.plan(problem, method, Runs.limit(limit)));
                row(name, run, run.result().notes().isEmpty() ? "" : "budget constraint eased", results);
            } catch (InvalidInput tooLarge) {
                results.row(name, method, null, null, null, null, null, "refuses this size");
            }
        }
        ScenarioModel model = new ScenarioModel(problem, seed);
        Timed<Optional<ScenarioModel.Outcome>> run = Timed.of(() -> model.solve(limit));
        run.result()
                .ifPresentOrElse(
                        plan -> results.row(
                                name,
                                "plain CP-SAT",
                                plan.guaranteed(),
                                plan.objective(),
                                null,
                                null,
                                run.time(),
                                plan.overrunning() == 0 ? "" : plan.overrunning() + " break the overrun limit"),
                        () -> results.row(name, "plain CP-SAT", null, null, null, null, run.time(), "no plan"));
    }

    private static void row(String name, Timed<ContractPlan> run, String note, Results results) {
        ContractPlan plan = run.result();
        results.row(
                name,
                plan.method(),
                Runs.guaranteed(plan),
                plan.objective(),
                plan.bound(),
                Runs.showGap(plan.objective(), plan.bound()),
                run.time(),
                note);
    }
}
