package io.crewcast.bench.solvers;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The planner on a city, and on the large crews of a crowd that seldom turns up. No peer reaches these sizes. */
public final class ScaleBenchmark implements Benchmark {
    private static final Duration CITY_TIME = Duration.ofSeconds(60);
    private static final Duration CROWD_TIME = Duration.ofSeconds(5);
    private static final double CITY_GAP = 0.03;
    private static final double CROWD_GAP = 0.1;
    private static final List<Scenario> MOODS =
            List.of(new Scenario(1, -0.5), new Scenario(4, 0), new Scenario(1, 0.5));

    @Override
    public String name() {
        return "solvers-scale";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "Contracts at scale",
                "Problem",
                "Guaranteed",
                "Largest crew",
                "First plan",
                "Objective",
                "Bound",
                "Gap",
                "Time",
                "Target");
        Generator generator = new Generator(inputs.seed());
        plan("8×536, crews for 3 heads", generator.crowd(8, 536, 3, 0.4, 1.5), CROWD_TIME, results);
        plan("8×536, three scenarios", generator.crowd(8, 536, 3, 0.4, 1.5).withScenarios(MOODS), CROWD_TIME, results);
        plan("3×600, 50 heads each", generator.crowd(3, 600, 50, 0, 0), CROWD_TIME, results);
        plan("3×600, quality 45 under load", generator.crowd(3, 600, 45, 0.4, 4), CROWD_TIME, results);
        plan("500×5,000, 50 capabilities each", generator.city(500, 5000, 50), CITY_TIME, results);
    }

    private static void plan(String name, ContractProblem problem, Duration limit, Results results) {
        long started = System.nanoTime();
        AtomicLong firstPlan = new AtomicLong(Long.MAX_VALUE);
        AtomicLong liveHeap = new AtomicLong();
        Timed<ContractPlan> run =
                Timed.of(() -> ContractPlanner.plan(problem, Method.AUTO, Runs.finishingIn(limit), progress -> {
                    if (progress.guaranteed() == problem.tasks().size()) {
                        firstPlan.accumulateAndGet(System.nanoTime() - started, Math::min);
                    }
                    liveHeap.accumulateAndGet(heapAfterCollection(), Math::max);
                }));
        ContractPlan plan = run.result();
        double mostGap = limit.equals(CITY_TIME) ? CITY_GAP : CROWD_GAP;
        long megabytes = liveHeap.get() >> 20;
        boolean met = run.within(limit) && plan.status() != Status.PARTIAL && megabytes < 2048;
        results.row(
                name,
                Runs.guaranteed(plan),
                plan.tasks().stream().mapToInt(TaskOutlook::crewSize).max().orElse(0),
                firstPlan.get() == Long.MAX_VALUE ? null : Duration.ofNanos(firstPlan.get()),
                plan.objective(),
                plan.bound(),
                Runs.showGap(plan.objective(), plan.bound()),
                run.time(),
                results.target(
                                "in " + limit.toSeconds() + " s"
                                        + (limit.equals(CITY_TIME) ? " and 2 GB (" + megabytes + " MB of heap)" : ""),
                                met)
                        + "; "
                        + results.target(
                                "gap " + Results.percent(mostGap),
                                Runs.gap(plan.objective(), plan.bound()) <= mostGap));
    }

    /** The old generation as it is, garbage included, and the young one as its last collection left it. */
    private static long heapAfterCollection() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
