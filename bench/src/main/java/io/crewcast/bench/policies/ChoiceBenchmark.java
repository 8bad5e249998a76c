package io.crewcast.bench.policies;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.choice.ChoiceMethod;
import io.crewcast.engine.choice.ChoicePlan;
import io.crewcast.engine.choice.ChoiceProblem;
import io.crewcast.engine.choice.ChoiceSolver;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Offers tailored to known thresholds, beside the paper's algorithm and its four heuristics. */
public final class ChoiceBenchmark implements Benchmark {
    /** Ours, and the paper's. */
    private static final List<ChoiceMethod> METHODS =
            List.copyOf(EnumSet.complementOf(EnumSet.of(ChoiceMethod.CP_SAT)));

    static final long WORK = 300_000_000;

    @Override
    public String name() {
        return "policies-choice";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        List<String> headers = new ArrayList<>(List.of("users", "strict", "highest reward threshold"));
        METHODS.stream().forEach(method -> headers.add(method.name()));
        headers.addAll(List.of("AUTO's bound", "AUTO, paired", "target"));
        results.table("Single offers for 25 tasks: quality (offers accepted)", headers.toArray(String[]::new));
        for (int users : new int[] {200, 500}) {
            DoubleStream.of(0, 0.5, 1).forEach(strict -> compare(new Town(users, strict, 1.5, 0.5), inputs, results));
            DoubleStream.of(1, 2, 4).forEach(most -> compare(new Town(users, 0.5, most, 0.25), inputs, results));
        }
    }

    private static void compare(Town town, Inputs inputs, Results results) {
        Limits limits = Limits.ofWork(WORK, inputs.seed());
        ChoiceProblem singles = town.problem(ChoiceProblem.Form.SINGLE, inputs.seed());
        List<ChoicePlan> plans = METHODS.stream()
                .map(method -> ChoiceSolver.solve(singles, method, limits))
                .toList();
        ChoicePlan auto = plans.get(0);
        List<@Nullable Object> cells =
                new ArrayList<>(List.of(town.users(), Results.percent(town.strict()), town.mostReward()));
        plans.forEach(plan -> cells.add(show(plan)));
        cells.add(auto.bound());
        cells.add(show(
                ChoiceSolver.solve(town.problem(ChoiceProblem.Form.PAIRED, inputs.seed()), ChoiceMethod.AUTO, limits)));
        cells.add(results.target(
                "AUTO best", plans.stream().allMatch(plan -> plan.objective() <= auto.objective() + 1e-9)));
        results.row(cells.toArray());
    }

    private static String show(ChoicePlan plan) {
        return String.format(Locale.ROOT, "%.1f (%.0f)", plan.objective(), plan.accepted());
    }
}
