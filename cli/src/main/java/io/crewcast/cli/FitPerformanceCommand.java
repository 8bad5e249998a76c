package io.crewcast.cli;

import io.crewcast.engine.performance.HeldOut;
import io.crewcast.engine.performance.PerformanceModel;
import io.crewcast.engine.performance.Regression;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.AllocationLog;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "performance",
        description =
                "Fits each worker's outcomes to the tasks that it was given, and scores the fit on held-out matches.",
        showDefaultValues = true)
final class FitPerformanceCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "Holds the tables allocations and tasks.")
    Path folder;

    @Option(names = "--regression", defaultValue = "RIDGE", description = "One of ${COMPLETION-CANDIDATES}.")
    Regression regression;

    @Option(names = "--json", description = "Print JSON, with each model's coefficients.")
    boolean json;

    @Mixin
    TableOptions tables;

    record Fit(Regression regression, List<Round> rounds) {}

    record Round(
            int round,
            int trials,
            @Nullable Double heldOutR2,
            @Nullable Double reputationOnlyR2,
            Map<String, PerformanceModel> models) {}

    @Override
    public Integer call() {
        List<Round> rounds = AllocationLog.read(folder, tables.options()).entrySet().stream()
                .map(round -> fit(round.getKey(), round.getValue()))
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.write(new Fit(regression, rounds)));
        } else {
            out.printf(
                    "R² on held-out matches, by %s for each worker%n%nround  trials  tasks and reputation  reputation alone%n",
                    regression);
            rounds.forEach(round -> out.printf(
                    Locale.ROOT,
                    "%5d  %6d  %20s  %16s%n",
                    round.round,
                    round.trials,
                    show(round.heldOutR2),
                    show(round.reputationOnlyR2)));
        }
        return Crewcast.DONE;
    }

    private Round fit(int round, List<HeldOut.Case> cases) {
        HeldOut score = HeldOut.of(cases, regression);

        return new Round(
                round, cases.size(), score.r2(), score.reputationR2(), regression.fitEach(HeldOut.byModel(cases)));
    }

    private static String show(@Nullable Double r2) {
        return r2 == null ? "too little data" : String.format(Locale.ROOT, "%.3f", r2);
    }
}
