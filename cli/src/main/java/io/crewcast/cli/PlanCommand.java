package io.crewcast.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.backtest.internal.Hindsight;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.TotalCost;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.Row;
import io.crewcast.platform.tables.TableReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Plans contracts from a campaign's tables, or from one attendance export, with no server.")
final class PlanCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FOLDER|FILE",
            description = "A folder with the tables of docs/tables.md, or with --need, an export.")
    Path source;

    @Option(
            names = "--need",
            paramLabel = "N",
            description = "Plan from an export alone, for this many workers in each round.")
    @Nullable
    Integer need;

    @Option(
            names = "--risk",
            paramLabel = "SHARE",
            description = "With --need, how often fewer may come (default: 0.1).")
    @Nullable
    Double risk;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description =
                    "Use only the history before this day, and the workers active on it (default: all history, and today).")
    @Nullable
    LocalDate from;

    @Mixin
    PlanOptions planning;

    @Option(names = "--json", description = "Print the plan as JSON.")
    boolean json;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        if (need != null) {
            return planFromExport(need);
        }
        if (Files.isRegularFile(source) || risk != null) {
            throw new InvalidInput("--need", "is missing. To plan from one file, say how many workers a round needs");
        }
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        Campaign all = planning.crews.applyTo(CampaignFolder.read(source, tables.options(), progress), null);
        Campaign campaign = from == null ? all : all.before(from);
        List<SitePlan> plans = planning.plan(campaign, from, progress);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(asJson(plans).toPrettyString());
        } else {
            UnaryOperator<String> named = Names.labelling(campaign.workers());
            plans.forEach(plan -> describe(plan, named, out));
        }
        return Crewcast.DONE;
    }

    private int planFromExport(int heads) {
        Require.between("--need", heads, 1, 100_000);
        double limit = Require.probability("--risk", requireNonNullElse(risk, 0.1));
        if (planning.objective != Objective.MIN_COST) {
            throw new InvalidInput(
                    "--objective", "needs costs and budgets, which an export lacks. Plan from a folder of tables");
        }
        List<Presence> history;
        try (TableReader<Presence> reader =
                tables.openExport(source, spec.commandLine().getErr()::println)) {
            history = reader.next(Integer.MAX_VALUE).stream().map(Row::value).toList();
            reader.requireClean();
        }
        Campaign all = planning.crews.applyTo(
                FirstPlan.campaign(
                        planning.crews.crew == CrewKind.ROSTERED ? FirstPlan.byTheWallClock(history) : history,
                        heads,
                        limit),
                null);
        Campaign campaign = from == null ? all : all.before(from);
        List<SiteFacts> sites = campaign.sites().stream()
                .map(site ->
                        Happened.in(SiteFacts.of(campaign, site, requireNonNullElse(from, LocalDate.now(site.zone())))))
                .toList();
        List<SitePlan> plans = sites.stream()
                .map(facts -> Hindsight.planOrMakeDo(facts, planning.wishes(), planning::limits))
                .toList();
        ObjectNode result = asJson(plans);
        PrintWriter out = spec.commandLine().getOut();
        for (int i = 0; i < plans.size(); i++) {
            SiteFacts facts = sites.get(i);
            Optional<Hindsight> past = Hindsight.of(facts, planning.wishes(), planning::limits);
            if (json) {
                ((ObjectNode) result.get("sites").get(i)).set("backtest", Json.MAPPER.valueToTree(past.orElse(null)));
            } else {
                FirstPlan.describe(plans.get(i), facts, past, out);
            }
        }
        if (json) {
            out.println(result.toPrettyString());
        }
        return Crewcast.DONE;
    }

    /** Contracts and tasks stand in one list for all sites, each with its site. */
    private static ObjectNode asJson(List<SitePlan> plans) {
        ObjectNode result = Json.MAPPER.createObjectNode();
        for (SitePlan plan : plans) {
            ObjectNode site = Json.MAPPER.valueToTree(plan);
            for (String part : List.of("contracts", "tasks")) {
                ArrayNode entries = result.withArrayProperty(part);
                site.remove(part)
                        .forEach(entry ->
                                entries.addObject().put("site", plan.site()).setAll((ObjectNode) entry));
            }
            result.withArrayProperty("sites").add(site.put("id", plan.site()));
        }
        return result;
    }

    private static void describe(SitePlan plan, UnaryOperator<String> named, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%n%s: %s, objective %.2f, %s, from %d rounds%n",
                plan.site(),
                plan.status(),
                plan.objective(),
                plan.bound() == null ? "no bound" : String.format(Locale.ROOT, "bound %.2f", plan.bound()),
                plan.attendance().rounds());
        TotalCost total = plan.totalCost();
        if (total != null) {
            out.printf(
                    Locale.ROOT,
                    "  A round pays %.2f to a crew of %d and %.2f to backups, sends %.1f offers, and covers %.1f%% of tasks.%n",
                    total.contractPay(),
                    total.crewSize(),
                    total.backupPay(),
                    total.offers(),
                    100 * total.coverage());
        }
        plan.notes().forEach(note -> out.println("  " + note));
        out.printf("  %-20s %5s %10s %8s %9s%n", "Task", "Crew", "Shortfall", "Overrun", "Mean pay");
        for (TaskOutlook task : plan.tasks()) {
            out.printf(
                    Locale.ROOT,
                    "  %-20s %5d %9.1f%% %7.1f%% %9.2f%n",
                    task.id(),
                    task.crewSize(),
                    100 * task.promisedShortfallRisk(),
                    100 * task.overrunRisk(),
                    task.pay().mean());
            list("    ", plan, named, contract -> task.id().equals(contract.task()), out);
            if (!task.guaranteed() && plan.roster() == null) {
                out.println("    Not guaranteed (" + task.cause() + "). " + task.remedy());
            }
        }
        RosterOutlook roster = plan.roster();
        if (roster == null) {
            list("  The pool: ", plan, named, contract -> contract.task() == null, out);
        } else {
            out.println();
            WeekGrid.of(roster, named, out);
            out.printf(
                    Locale.ROOT,
                    "%n  A week books %.1f hours, and is expected to pay %.2f.%n",
                    roster.hoursBooked(),
                    roster.expectedPay());
        }
        Optional.ofNullable(plan.worstWeekday()).ifPresent(worst -> out.println("  " + worst.inWords()));
        if (plan.until() != null) {
            out.println("  The contracts run from " + plan.from() + " to " + plan.until() + ".");
        }
    }

    private static void list(
            String lead,
            SitePlan plan,
            UnaryOperator<String> named,
            Predicate<PlannedContract> which,
            PrintWriter out) {
        List<String> crew = plan.contracts().stream()
                .filter(which)
                .map(contract -> named.apply(contract.worker()) + " " + contract.level() + " " + contract.payment())
                .toList();
        if (!crew.isEmpty()) {
            out.println(lead + String.join(", ", crew));
        }
    }
}
