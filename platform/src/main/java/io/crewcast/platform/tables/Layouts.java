package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.shadow.Actual;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The layouts of a campaign's tables. Where a record is already stored, a column that is left out keeps the stored
 * value, and an empty cell restores the default.
 */
public final class Layouts {

    private Layouts() {}

    public static Layout<Site> sites(Function<String, Optional<Site>> stored) {
        return layout(Table.SITES, row -> Columns.SITES.read(row.inUpperCase("currency"), stored))
                .keyedBy("site", site -> List.of(site.id()));
    }

    public static Layout<Worker> workers(Function<String, Optional<Worker>> stored) {
        return layout(Table.WORKERS, row -> Columns.WORKERS.read(row, stored))
                .keyedBy("worker", worker -> List.of(worker.id()));
    }

    /** The look-up takes a site and a task. A stored task keeps its capabilities and its demand. */
    public static Layout<Task> tasks(BiFunction<String, String, Optional<Task>> stored) {
        return layout(Table.TASKS, row -> task(row, stored))
                .keyedBy("site and task", task -> List.of(task.site(), task.id()));
    }

    public static Layout<TaskCapability> capabilities() {
        return layout(Table.CAPABILITIES, Layouts::capability)
                .keyedBy(
                        "worker and task",
                        row -> List.of(
                                requireNonNullElse(row.site(), ""),
                                row.task(),
                                row.capability().worker()));
    }

    public static Layout<Presence> history(Zones zones) {
        return layout(Table.HISTORY, row -> presence(row, zones))
                .keyedBy(
                        "round, site and worker",
                        row -> List.of(Long.toString(row.roundStart().toEpochSecond()), row.site(), row.worker()));
    }

    public static Layout<PastOffer> offers(Zones zones) {
        return layout(Table.OFFERS, row -> offer(row, zones));
    }

    /** For one site. Where it has a single task, a row need not name it. */
    public static Layout<Actual> actuals(Site site, List<Task> tasks) {
        Set<String> ids = tasks.stream().map(Task::id).collect(Collectors.toSet());
        return Layout.of("actuals", Columns.ACTUALS, row -> actual(row, site, ids))
                .keyedBy(
                        "round and task",
                        row -> List.of(row.roundStart().toInstant().toString(), row.task()));
    }

    private static Actual actual(Values row, Site site, Set<String> tasks) {
        String named = row.find("site", String.class);
        if (named != null && !named.equals(site.id())) {
            throw new InvalidInput("site", "is '" + named + "', but this file is for site '" + site.id() + "'");
        }
        String task = tasks.size() == 1 && !row.has("task") ? tasks.iterator().next() : row.id("task");
        if (!tasks.contains(task)) {
            throw new InvalidInput("task", "is '" + task + "', but site '" + site.id() + "' has no such task");
        }
        return new Actual(
                Require.present("round_start", row.time("round_start", Optional.ofNullable(site.timeZone()))),
                task,
                row.get("paid", Money.class),
                row.get("covered", Boolean.class));
    }

    private static <T> Layout<T> layout(Table table, Function<Values, T> reader) {
        return Layout.of(table.label(), table.columns(), reader);
    }

    private static Task task(Values row, BiFunction<String, String, Optional<Task>> stored) {
        Task fresh = Task.named(
                row.id("site"), row.id("task"), row.number("quality_target"), row.get("budget", Money.class));
        Optional<Task> before = stored.apply(fresh.site(), fresh.id());
        Values.Over<Task> over = row.over(fresh, before);
        return new Task(
                fresh.site(),
                fresh.id(),
                fresh.qualityTarget(),
                fresh.budget(),
                over.number("max_shortfall_risk", Task::maxShortfallRisk),
                over.number("max_overrun_risk", Task::maxOverrunRisk),
                over.number("priority", Task::priority),
                row.has("latitude") || row.has("longitude")
                        ? position(row)
                        : before.orElse(fresh).position(),
                over.number("value", Task::value),
                over.number("difficulty", Task::difficulty),
                over.number("effort", Task::effort),
                over.number("deadline", Task::deadline),
                before.orElse(fresh).capabilities(),
                over.getOrNull("title", String.class, Task::title),
                over.getOrNull("instructions", String.class, Task::instructions),
                over.getOrNull("address", String.class, Task::address),
                before.orElse(fresh).demand(),
                over.getOrNull("from", LocalDate.class, Task::from),
                over.getOrNull("until", LocalDate.class, Task::until));
    }

    private static @Nullable Position position(Values row) {
        boolean given = row.find("latitude", Double.class) != null || row.find("longitude", Double.class) != null;
        return given ? new Position(row.number("latitude"), row.number("longitude")) : null;
    }

    private static TaskCapability capability(Values row) {
        return new TaskCapability(
                row.find("site", String.class),
                row.id("task"),
                new Capability(row.id("worker"), row.number("quality"), row.number("cost")));
    }

    private static Presence presence(Values row, Zones zones) {
        String site = row.get("site", String.class);
        Boolean present = row.find("present", Boolean.class);
        if (present == null && row.has("present")) {
            // In a column of ticks a blank means no, and in a column of exceptions it means yes.
            throw new InvalidInput("present", "is empty, which could mean either. Write yes or no");
        }
        return new Presence(
                Require.present("round_start", row.time("round_start", zones.ofSite(site))),
                site,
                row.get("worker", String.class),
                row.find("workload", Double.class),
                requireNonNullElse(present, true));
    }

    private static PastOffer offer(Values row, Zones zones) {
        String task = row.find("task", String.class);
        String site = row.find("site", String.class);
        OffsetDateTime time = row.time(
                "time", Optional.ofNullable(site).flatMap(zones::ofSite).or(() -> zones.ofTask(task)));
        return new PastOffer(
                row.id("worker"),
                row.get("reward", Money.class),
                row.get("accepted", Boolean.class),
                row.find("distance", Double.class),
                task,
                time == null ? null : time.toInstant(),
                row.find("group", String.class),
                site);
    }
}
