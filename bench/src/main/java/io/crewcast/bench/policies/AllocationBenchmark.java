package io.crewcast.bench.policies;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.allocation.AllocationMethod;
import io.crewcast.engine.allocation.AllocationPlan;
import io.crewcast.engine.allocation.AllocationProblem;
import io.crewcast.engine.allocation.AllocationProblem.Chore;
import io.crewcast.engine.allocation.AllocationProblem.Performer;
import io.crewcast.engine.allocation.AllocationSolver;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.HeldOut;
import io.crewcast.engine.performance.PerformanceModel;
import io.crewcast.engine.performance.Regression;
import io.crewcast.engine.performance.Trial;
import io.crewcast.engine.solve.Limits;
import io.crewcast.platform.tables.AllocationLog;
import io.crewcast.platform.tables.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Learned allocation beside three rules of thumb, in a simulated game like Agile Manager, and the regressions on any
 * folder of real allocations. The game is not linear, so the models are only approximations of it.
 */
public final class AllocationBenchmark implements Benchmark {
    private static final int WORKERS = 10;
    private static final int TASKS = 30;
    private static final int ROUNDS_PLAYED = 50;

    private record Agent(String id, double skill, double capacity) {
        double succeeds(Chore task) {
            return 1 / (1 + Math.exp(-8 * (skill - task.difficulty())));
        }
    }

    @Override
    public String name() {
        return "policies-allocation";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "Allocation in a simulated game: the share of value delivered",
                "the skilled are",
                "rounds learned from",
                "LEAST_SQUARES",
                "RIDGE",
                "SGD",
                "SVR",
                "RANDOM",
                "LOAD_BALANCE",
                "REPUTATION");
        for (boolean fast : new boolean[] {true, false}) {
            List<Agent> agents = IntStream.rangeClosed(1, WORKERS)
                    .mapToObj(i -> new Agent("w" + i, i / 10.0, fast ? 10 + i : 21 - i))
                    .toList();
            IntStream.of(10, 100)
                    .forEach(rounds -> compare(agents, fast ? "fast" : "slow", rounds, inputs.seed(), results));
        }
        inputs.foldersHolding("allocations.csv").forEach(folder -> heldOut(folder, results));
    }

    private static void compare(List<Agent> agents, String label, int rounds, long seed, Results results) {
        Map<String, List<Trial>> trials = observe(agents, rounds, new Random(seed));
        List<Object> cells = new ArrayList<>(List.of(label, rounds));
        for (Regression regression : Regression.values()) {
            cells.add(play(agents, trials, regression, AllocationMethod.AUTO, seed));
        }
        for (AllocationMethod rule : EnumSet.complementOf(EnumSet.of(AllocationMethod.AUTO))) {
            cells.add(play(agents, trials, Regression.RIDGE, rule, seed));
        }
        results.row(cells.toArray());
    }

    /** Rounds in which tasks went to workers at random, and each succeeded or failed by chance. */
    private static Map<String, List<Trial>> observe(List<Agent> agents, int rounds, Random random) {
        Map<String, List<Trial>> trials = new TreeMap<>();
        for (int round = 0; round < rounds; round++) {
            Map<Integer, List<Chore>> dealt =
                    tasks(random).stream().collect(Collectors.groupingBy(task -> random.nextInt(WORKERS)));
            for (int i = 0; i < WORKERS; i++) {
                Agent agent = agents.get(i);
                List<Chore> own = dealt.getOrDefault(i, List.of());
                double delivered = own.stream()
                        .filter(task -> random.nextDouble() < agent.succeeds(task))
                        .mapToDouble(Chore::value)
                        .sum();
                List<Trial> past = trials.computeIfAbsent(agent.id, id -> new ArrayList<>());
                past.add(new Trial(
                        own.stream().map(Chore::bundle).reduce(Bundle.EMPTY, Bundle::plus),
                        reputation(past),
                        delivered));
            }
        }
        return trials;
    }

    private static String play(
            List<Agent> agents,
            Map<String, List<Trial>> trials,
            Regression regression,
            AllocationMethod method,
            long seed) {
        Map<String, PerformanceModel> models = regression.fitEach(trials);
        List<Performer> performers = agents.stream()
                .map(agent -> new Performer(
                        agent.id,
                        agent.capacity,
                        reputation(requireNonNull(trials.get(agent.id))),
                        requireNonNull(models.get(agent.id))))
                .toList();
        Random random = new Random(~seed);
        double delivered = 0;
        double offered = 0;
        for (int round = 0; round < ROUNDS_PLAYED; round++) {
            List<Chore> tasks = tasks(random);
            AllocationPlan plan = AllocationSolver.solve(
                    new AllocationProblem(tasks, performers), method, Limits.ofWork(5_000_000, seed + round));
            offered += tasks.stream().mapToDouble(Chore::value).sum();
            for (int i = 0; i < plan.workers().size(); i++) {
                Agent agent = agents.get(i);
                List<String> own = plan.workers().get(i).tasks();
                delivered += tasks.stream()
                        .filter(task -> own.contains(task.id()))
                        .mapToDouble(task -> task.value() * agent.succeeds(task))
                        .sum();
            }
        }
        return Results.percent(delivered / offered);
    }

    private static double reputation(List<Trial> past) {
        return (1 + past.stream().mapToDouble(Trial::outcome).sum())
                / (2
                        + past.stream()
                                .mapToDouble(trial -> trial.bundle().value())
                                .sum());
    }

    private static List<Chore> tasks(Random random) {
        return IntStream.range(0, TASKS)
                .mapToObj(
                        k -> new Chore("t" + k, random.nextInt(1, 6), random.nextDouble(), random.nextInt(1, 6), null))
                .toList();
    }

    private static void heldOut(Path folder, Results results) {
        results.table(
                "Held-out R² on " + folder.getFileName(),
                "round",
                "LEAST_SQUARES",
                "RIDGE",
                "SGD",
                "SVR",
                "reputation alone (RIDGE)");
        AllocationLog.read(folder, ReadOptions.DETECT)
                .forEach((round, cases) -> results.row(
                        round,
                        HeldOut.of(cases, Regression.LEAST_SQUARES).r2(),
                        HeldOut.of(cases, Regression.RIDGE).r2(),
                        HeldOut.of(cases, Regression.SGD).r2(),
                        HeldOut.of(cases, Regression.SVR).r2(),
                        HeldOut.of(cases, Regression.RIDGE).reputationR2()));
    }
}
