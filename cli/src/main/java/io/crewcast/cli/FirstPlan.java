package io.crewcast.cli;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.backtest.internal.Hindsight;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.platform.json.Json;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** A plan from one export alone: at each of its sites, one task for so many heads, and workers who are all alike. */
final class FirstPlan {
    private static final String TASK = "work";

    private FirstPlan() {}

    /** Nothing is known of pay, so the budget is one that never binds. */
    static Campaign campaign(List<Presence> history, int need, double risk) {
        Map<String, Set<String>> sitesOf = new TreeMap<>();
        history.forEach(row ->
                sitesOf.computeIfAbsent(row.worker(), first -> new TreeSet<>()).add(row.site()));
        List<Site> sites = history.stream()
                .map(Presence::site)
                .distinct()
                .sorted()
                .map(Site::named)
                .toList();
        List<Task> tasks = sites.stream()
                .map(site -> Task.named(site.id(), TASK, need, Money.of("2").times(sitesOf.size()))
                        .withMaxShortfallRisk(risk))
                .toList();
        List<Worker> workers = sitesOf.entrySet().stream()
                .map(seen -> Json.readOver(
                        Worker.named(seen.getKey()),
                        Json.MAPPER.valueToTree(Map.of("sites", seen.getValue())),
                        Worker.class))
                .toList();
        return new Campaign(sites, tasks, workers, history, List.of());
    }

    /** A shift keeps its time of day when the clocks change, and an export's site has no zone to say when they do. */
    static List<Presence> byTheWallClock(List<Presence> history) {
        return history.stream()
                .map(row -> new Presence(
                        row.roundStart().withOffsetSameLocal(ZoneOffset.UTC),
                        row.site(),
                        row.worker(),
                        row.workload(),
                        row.present()))
                .distinct()
                .toList();
    }

    static void describe(SitePlan plan, SiteFacts facts, Optional<Hindsight> past, PrintWriter out) {
        RosterOutlook roster = plan.roster();
        out.println();
        if (roster == null) {
            describeCrew(plan, facts, out);
        } else {
            describeRoster(plan, roster, facts, out);
        }
        out.println(past.map(hindsight -> inWords(hindsight, roster != null))
                .orElse("Backtest: none, since that needs rounds on at least " + Hindsight.LEAST_DAYS + " days."));
        String warning = Optional.ofNullable(plan.worstWeekday())
                .map(WorstWeekday::warning)
                .orElse("");
        List<String> remedies = roster == null ? List.of() : roster.remedies();
        plan.notes()
                .forEach(note ->
                        out.println((note.equals(warning) || remedies.contains(note) ? "Warning: " : "Note: ") + note));
    }

    private static void describeRoster(SitePlan plan, RosterOutlook roster, SiteFacts facts, PrintWriter out) {
        Task task = facts.tasks().get(0);
        long need = Math.round(task.qualityTarget());
        out.printf(
                "At %s, book %d of %d workers like this, to have %d in each shift:%n",
                plan.site(), plan.contracts().size(), facts.workers().size(), need);
        WeekGrid.of(roster, UnaryOperator.identity(), out);
        out.printf(
                "%nPromised risk: fewer than %d come in %s of rounds, over the next %d days. The limit is %s in each shift.%n",
                need,
                Percent.of(plan.tasks().get(0).promisedShortfallRisk()),
                Term.daysPromised(facts.site()),
                Percent.of(task.maxShortfallRisk()));
    }

    private static void describeCrew(SitePlan plan, SiteFacts facts, PrintWriter out) {
        Task task = facts.tasks().get(0);
        TaskOutlook outlook = plan.tasks().get(0);
        long need = Math.round(task.qualityTarget());
        Attendance attendance = facts.attendance();
        if (!outlook.guaranteed()) {
            out.printf(
                    "At %s, no crew from these %d workers keeps the risk of having fewer than %d within %s. Lower --need, raise --risk, or find more workers.%n",
                    plan.site(), facts.workers().size(), need, Percent.of(task.maxShortfallRisk()));
        }
        if (!plan.contracts().isEmpty()) {
            out.printf(
                    outlook.guaranteed()
                            ? "At %s, sign these %d of %d workers to have %d in a round:%n"
                            : "The best at %s is to sign these %d of %d workers, for %d in a round:%n",
                    plan.site(),
                    plan.contracts().size(),
                    facts.workers().size(),
                    need);
            int width = plan.contracts().stream()
                    .mapToInt(contract -> contract.worker().length())
                    .max()
                    .orElseThrow();
            plan.contracts().stream()
                    .map(PlannedContract::worker)
                    .sorted()
                    .forEach(worker -> out.printf(
                            "  %-" + width + "s  came to %d of %d rounds%n",
                            worker,
                            attendance.of(worker).attended(),
                            attendance.of(worker).rounds()));
            out.println(
                    outlook.guaranteed()
                            ? "A worker is paid only on coming, so this is the crew that costs least on average."
                            : "No other crew has a noticeably lower risk.");
            out.printf(
                    "%nPromised risk: fewer than %d come in %s of rounds, over the next %d days. The limit is %s.%n",
                    need,
                    Percent.of(outlook.promisedShortfallRisk()),
                    Term.daysPromised(facts.site()),
                    Percent.of(task.maxShortfallRisk()));
            Optional.ofNullable(plan.worstWeekday()).map(WorstWeekday::inWords).ifPresent(out::println);
        }
    }

    private static String inWords(Hindsight past, boolean rostered) {
        return String.format(
                Locale.ROOT,
                "Backtest: from %s to %s, the same rule would have %s, promised %s, and fallen short in %d of %d rounds (%s).",
                past.from(),
                past.to(),
                String.format(Locale.ROOT, rostered ? "booked %.1f a round" : "signed %.0f", past.meanCrew()),
                Percent.of(past.promisedShortfallRisk()),
                past.shortfalls(),
                past.rounds(),
                Percent.of(past.observedShortfallRisk()));
    }
}
