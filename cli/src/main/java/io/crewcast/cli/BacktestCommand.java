package io.crewcast.cli;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.planning.RenewalReport;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.TotalCost;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Limits;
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
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
            "Answers to offers, and positions, come from a simulated crowd, of which %s ever answer. Everyone who is assigned completes.";

    /** A backtest may hold hundreds of renewals, so each gets about a second, and the same answer on every run. */
    private static final long RENEWAL_WORK = 100_000_000;

    /**
     * What a backtest found.
     *
     * @param policies keyed CONTRACTS_ONLY, BACKUP_ONLY, HYBRID, and HYBRID_ with the name of each further policy
     * @param contracts all that were signed
     * @param shortages the days from which workers, budget or a term ran out
     * @param totalCosts what each plan under MIN_TOTAL_COST expected
     * @param bookings all that CONTRACTS_ONLY made
     * @param shifts how each weekly shift of a rostered site fared under CONTRACTS_ONLY
     */
    record Result(
            String campaign,
            LocalDate from,
            String fromTables,
            String simulated,
            Map<String, Outcome> policies,
            List<Signing> contracts,
            int renewals,
            List<Shortage> shortages,
            double crowdReach,
            List<Expected> totalCosts,
            List<Rostered.Booked> bookings,
            List<Rostered.ShiftRecord> shifts) {}

    record Expected(String site, LocalDate from, TotalCost totalCost) {}

    /** A contract and its days, both inclusive. */
    record Signing(
            String site,
            String worker,
            @Nullable String task,
            Level level,
            Money payment,
            LocalDate from,
            @Nullable LocalDate until) {}

    record Shortage(String site, LocalDate from, String shortage) {}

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

    @Option(
            names = "--renew-days",
            paramLabel = "N",
            description = "Renew the contracts, and top the crew up, this often (default: each site's setting).")
    @Nullable
    Integer renewDays;

    @Option(
            names = "--crowd-reach",
            defaultValue = "1",
            paramLabel = "SHARE",
            description = "The share of simulated workers who ever answer an offer (default: ${DEFAULT-VALUE}).")
    double crowdReach;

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
        Crowd crowd = new Crowd(planning.seed, Require.probability("--crowd-reach", crowdReach));
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        Campaign campaign =
                planning.crews.applyTo(Happened.in(CampaignFolder.read(folder, tables.options(), progress)), renewDays);

        List<Scene> scenes = Scene.from(from, campaign, crowd);
        Campaign known = campaign.before(from);
        Limits limits = planning.limits();
        Backtest backtest = new Backtest(known, planning.plan(known, from, progress), scenes, crowd, System::nanoTime)
                .withRenewals(
                        campaign,
                        planning.wishes(),
                        limits.work() == Long.MAX_VALUE ? limits.withWork(RENEWAL_WORK) : limits);
        progress.accept("Playing " + scenes.size() + " rounds under each policy");
        Rostered rostered = backtest.rostered();
        Result result = new Result(
                String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
                from,
                FROM_TABLES,
                caveats(known),
                backtest.compare(others),
                backtest.plans().stream().flatMap(BacktestCommand::signings).toList(),
                (int) backtest.plans().stream()
                        .filter(plan -> plan.renewal() != null)
                        .count(),
                backtest.plans().stream()
                        .flatMap(plan -> shortage(plan, scenes))
                        .toList(),
                crowdReach,
                backtest.plans().stream()
                        .flatMap(plan -> Stream.ofNullable(plan.totalCost())
                                .map(total -> new Expected(plan.site(), requireNonNull(plan.from()), total)))
                        .toList(),
                rostered.bookings(),
                rostered.shifts());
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

    private String caveats(Campaign known) {
        List<String> currencies =
                known.sites().stream().map(Site::currency).distinct().sorted().toList();
        return SIMULATED.formatted(Market.percent(crowdReach))
                + (known.offers().isEmpty()
                        ? ""
                        : " The planner also learns from the offers table, which that crowd does not follow. Leave the table out to judge a promise that counts on backups.")
                + (known.sites().stream().anyMatch(site -> site.absence() == Absence.BOOKED)
                        ? " A history of bookings does not say whether someone who was not booked would have come. The backtest counts that as absent, so it looks worse than it would be."
                        : "")
                + (currencies.size() < 2
                        ? ""
                        : " Costs add up amounts in " + String.join(" and ", currencies)
                                + " as they stand. Play one currency at a time to compare them.");
    }

    private static Stream<Signing> signings(SitePlan plan) {
        return plan.newContracts().stream()
                .map(contract -> new Signing(
                        contract.site(),
                        contract.worker(),
                        contract.task(),
                        contract.level(),
                        contract.payment(),
                        requireNonNull(plan.from()),
                        contract.until()));
    }

    private static Stream<Shortage> shortage(SitePlan plan, List<Scene> scenes) {
        LocalDate until = plan.until();
        if (until != null
                && scenes.stream()
                        .anyMatch(scene -> scene.site().id().equals(plan.site())
                                && scene.site().renewal() == RenewalKind.MANUAL
                                && scene.day().isAfter(until))) {
            return Stream.of(new Shortage(
                    plan.site(),
                    until.plusDays(1),
                    "The contracts have lapsed, and their promise with them. Add --renew-days to renew them."));
        }
        return Optional.ofNullable(plan.renewal())
                .map(RenewalReport::shortage)
                .map(text -> new Shortage(plan.site(), requireNonNull(plan.from()), text))
                .stream();
    }

    private static void describe(Result result, PrintWriter out) {
        out.printf(
                "%-26s %8s %13s %7s %10s %9s %9s  %s%n",
                "",
                "Coverage",
                "Cost a round",
                "Offers",
                "For a hire",
                "Withdrawn",
                "Decision",
                result.totalCosts().isEmpty() ? "Contracts fall short" : "Tasks fall short");
        result.policies()
                .forEach((name, outcome) -> out.printf(
                        Locale.ROOT,
                        "%-26s %7.1f%% %13.2f %7d %10s %9s %6.1f ms  %s%n",
                        name,
                        100 * outcome.coverage(),
                        outcome.costPerRound(),
                        outcome.offersSent(),
                        figure("%.1f", 1, outcome.offerTally().offersPerHire()),
                        figure("%.1f%%", 100, outcome.offerTally().withdrawnShare()),
                        outcome.meanDecisionMillis(),
                        risks(outcome)));
        WeekGrid.ofBacktest(result.shifts(), out);
        out.printf(
                "%n%d contracts were signed, with %d renewals.%n",
                result.contracts().size(), result.renewals());
        result.shortages().forEach(each -> out.printf("%s, from %s: %s%n", each.site(), each.from(), each.shortage()));
        out.printf("%n%s%n%s%n", result.fromTables(), result.simulated());
    }

    private static String figure(String format, double factor, @Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, format, factor * value);
    }

    private static String risks(Outcome outcome) {
        Double promised = outcome.promisedShortfallRisk();
        Double observed = outcome.observedShortfallRisk();
        return promised == null || observed == null
                ? ""
                : String.format(Locale.ROOT, "%.1f%% promised, %.1f%% observed", 100 * promised, 100 * observed);
    }
}
