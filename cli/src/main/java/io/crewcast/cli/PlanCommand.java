package io.crewcast.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.TotalCost;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Plans contracts from a campaign's tables, with no server.")
final class PlanCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Holds the tables of docs/tables.md.")
    Path folder;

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
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        Campaign all = planning.crews.applyTo(CampaignFolder.read(folder, tables.options(), progress), null);
        Campaign campaign = from == null ? all : all.before(from);
        List<SitePlan> plans = planning.plan(campaign, from, progress);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(asJson(plans).toPrettyString());
        } else {
            plans.forEach(plan -> describe(plan, out));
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

    private static void describe(SitePlan plan, PrintWriter out) {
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
            list("    ", plan, contract -> task.id().equals(contract.task()), out);
            if (!task.guaranteed()) {
                out.println("    Not guaranteed (" + task.cause() + "). " + task.remedy());
            }
        }
        list("  The pool: ", plan, contract -> contract.task() == null, out);
        if (plan.until() != null) {
            out.println("  The contracts run from " + plan.from() + " to " + plan.until() + ".");
        }
    }

    private static void list(String lead, SitePlan plan, Predicate<PlannedContract> which, PrintWriter out) {
        List<String> crew = plan.contracts().stream()
                .filter(which)
                .map(contract -> contract.worker() + " " + contract.level() + " " + contract.payment())
                .toList();
        if (!crew.isEmpty()) {
            out.println(lead + String.join(", ", crew));
        }
    }
}
