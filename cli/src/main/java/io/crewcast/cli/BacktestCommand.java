package io.crewcast.cli;

import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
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

@Command(name = "backtest", description = "Plans on the earlier history, plays the rest, and compares policies.")
final class BacktestCommand implements Callable<Integer> {
    private static final String FROM_TABLES = "Tasks, workers, presence and workload come from the campaign's tables.";
    private static final String SIMULATED =
            "Answers to offers, and positions, come from a simulated crowd. Everyone who is assigned completes.";

    /** The policies are keyed CONTRACTS_ONLY, BACKUP_ONLY, HYBRID, and HYBRID_ with the name of each further policy. */
    record Result(
            String campaign, LocalDate from, String fromTables, String simulated, Map<String, Outcome> policies) {}

    @Parameters(paramLabel = "FOLDER", description = "Holds the tables of docs/tables.md.")
    Path folder;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "DATE",
            description = "The first day to play. Plans know only the days before it.")
    LocalDate from;

    @Option(
            names = "--policy",
            split = ",",
            paramLabel = "POLICY",
            description = "Also play contracts with these: ${COMPLETION-CANDIDATES}.")
    List<PolicyKind> others = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page with charts.")
    @Nullable
    Path report;

    @Option(names = "--json", description = "Print the outcome as JSON.")
    boolean json;

    @Mixin
    PlanOptions planning;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (report != null
                && (Files.isDirectory(report)
                        || !Files.isDirectory(report.toAbsolutePath().resolveSibling(".")))) {
            throw new InvalidInput("--report", "is " + report + ", but must be a file in a folder that exists");
        }
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        Campaign campaign = CampaignFolder.read(folder, tables.options(), progress);
        Crowd crowd = new Crowd(planning.seed);
        List<Scene> scenes = Scene.from(from, campaign, crowd);
        Campaign known = campaign.before(from);
        List<SitePlan> plans = planning.plan(known, from, progress);
        progress.accept("Playing " + scenes.size() + " rounds under each policy");
        Result result = new Result(
                String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
                from,
                FROM_TABLES,
                SIMULATED,
                new Backtest(known, plans, scenes, crowd, System::nanoTime).compare(others));
        if (report != null) {
            Files.writeString(report, ReportPage.of(result));
            progress.accept("Wrote " + report);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.write(result));
        } else {
            describe(result, out);
        }
        return Crewcast.DONE;
    }

    private static void describe(Result result, PrintWriter out) {
        out.printf(
                "%-26s %8s %13s %7s %9s  %s%n",
                "", "Coverage", "Cost a round", "Offers", "Decision", "Contracts fall short");
        result.policies()
                .forEach((name, outcome) -> out.printf(
                        Locale.ROOT,
                        "%-26s %7.1f%% %13.2f %7d %6.1f ms  %s%n",
                        name,
                        100 * outcome.coverage(),
                        outcome.costPerRound(),
                        outcome.offersSent(),
                        outcome.meanDecisionMillis(),
                        risks(outcome)));
        out.printf("%n%s%n%s%n", result.fromTables(), result.simulated());
    }

    private static String risks(Outcome outcome) {
        Double promised = outcome.promisedShortfallRisk();
        Double observed = outcome.observedShortfallRisk();
        return promised == null || observed == null
                ? ""
                : String.format(Locale.ROOT, "%.1f%% promised, %.1f%% observed", 100 * promised, 100 * observed);
    }
}
