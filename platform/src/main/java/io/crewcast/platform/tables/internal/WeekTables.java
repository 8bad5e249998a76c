package io.crewcast.platform.tables.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.week.ClockTime;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.platform.tables.WeekLayouts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays rows of shifts and of demand over the sites and tasks that keep them. Each method refuses a row that does not fit. */
final class WeekTables {
    private static final Duration LONG_SHIFT = Duration.ofHours(14);
    private static final int MOST_NAMED = 5;

    private final Map<String, Site> sites;
    private final Map<List<String>, Task> tasks;
    private final Map<String, Site> withShifts = new LinkedHashMap<>();
    private final Map<List<String>, List<WeekLayouts.DemandRow>> demand = new LinkedHashMap<>();

    /** Tasks are by site and id. */
    WeekTables(Map<String, Site> sites, Map<List<String>, Task> tasks) {
        this.sites = sites;
        this.tasks = tasks;
    }

    Optional<Shift> storedShift(String site, String name) {
        return Stream.ofNullable(sites.get(site))
                .flatMap(known -> known.shifts().stream())
                .filter(shift -> shift.isNamed(name))
                .findFirst();
    }

    int countChangedShifts(List<WeekLayouts.ShiftRow> rows) {
        return (int) rows.stream()
                .filter(row -> !site(row.site()).shifts().contains(row.shift()))
                .count();
    }

    int countChangedDemand(List<WeekLayouts.DemandRow> rows) {
        return (int) rows.stream()
                .filter(row -> !requireNonNull(tasks.get(List.of(row.site(), row.task())))
                        .demand()
                        .containsAll(row.needs().stream()
                                .map(need -> Schedule.fitted(site(row.site()), need))
                                .toList()))
                .count();
    }

    /** An end of 5 or 5.30 is in the morning, which whoever wrote it may not have meant. */
    Stream<String> warningsOfLongShifts() {
        return withShifts.values().stream()
                .flatMap(site -> site.shifts().stream())
                .filter(shift -> shift.usualLength().compareTo(LONG_SHIFT) > 0)
                .map(shift ->
                        "Shift '%s' runs from %s to %s, which is over %d hours. For an afternoon, write a time like 17:30 or 5.30pm."
                                .formatted(shift.id(), shift.start(), shift.end(), LONG_SHIFT.toHours()));
    }

    void addShift(WeekLayouts.ShiftRow row) {
        withShifts.put(
                row.site(),
                withShifts.getOrDefault(row.site(), site(row.site())).withShift(row.shift()));
    }

    List<Site> sitesWithShifts() {
        return List.copyOf(withShifts.values());
    }

    void addDemand(WeekLayouts.DemandRow row) {
        List<String> key = List.of(row.site(), row.task());
        if (!tasks.containsKey(key)) {
            throw new InvalidInput(
                    "task", "is '" + row.task() + "', but the tasks table has no such task at " + row.site());
        }
        Site site = site(row.site());
        demand.computeIfAbsent(key, first -> new ArrayList<>())
                .add(new WeekLayouts.DemandRow(
                        row.site(),
                        row.task(),
                        row.needs().stream()
                                .map(need -> Schedule.fitted(site, need))
                                .toList()));
    }

    /** A row for Friday outranks one for Monday to Friday, wherever it stands. */
    List<Task> tasksWithDemand() {
        return demand.entrySet().stream()
                .map(rows -> {
                    Task task = requireNonNull(tasks.get(rows.getKey()));
                    Stream<Need> given = rows.getValue().stream()
                            .map(WeekLayouts.DemandRow::needs)
                            .sorted(Comparator.comparingInt(needs -> -needs.size()))
                            .flatMap(List::stream);
                    return task.withDemand(
                            Stream.concat(task.demand().stream(), given).toList());
                })
                .toList();
    }

    /** A misspelt site must not become a new one, and leave the real one without its shift. */
    private Site site(String id) {
        Site site = sites.get(id);
        if (site == null) {
            throw new InvalidInput(
                    "site", "is '" + id + "', but neither the sites nor the tasks table has such a site");
        }
        return site;
    }

    /** Names in these workers' availability that no site has as a shift, which are likely to be misspelt. */
    static Optional<String> warningOfStrayShifts(Collection<Worker> workers, Collection<Site> sites) {
        List<WeeklyShift> known = sites.stream()
                .flatMap(site -> site.shifts().stream())
                .flatMap(shift -> Stream.of(Weekday.values()).map(day -> new WeeklyShift(day, shift.id())))
                .toList();
        List<String> stray = workers.stream()
                .flatMap(worker -> worker.available().stream())
                .distinct()
                .flatMap(entry -> PartOfWeek.in(entry).stream())
                .filter(part -> !known.isEmpty() && known.stream().noneMatch(part::includes))
                .flatMap(part -> Stream.ofNullable(part.shift()))
                .filter(name -> ClockTime.read(name).isEmpty())
                .distinct()
                .toList();
        return stray.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Names under available that are neither a weekday nor a shift of any site, so that nobody is booked for them: %d, such as '%s'. Write days like Mon-Fri, and leave the cell empty for always."
                                .formatted(
                                        stray.size(),
                                        stray.stream().limit(MOST_NAMED).collect(Collectors.joining("', '"))));
    }
}
