package io.crewcast.platform.tables.internal.exports;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the few rows that lie far from all of a site's others, as after a clock has lost power. */
public final class StrayDates {
    /** More than a year, so that a yearly event holds together. */
    private static final int GAP_DAYS = 400;

    private static final int ROWS_NAMED = 10;

    private static final class Day {
        private final List<Integer> firstRows = new ArrayList<>(1);
        private int count;
        private boolean stray;
    }

    private final Map<String, NavigableMap<LocalDate, Day>> bySite = new HashMap<>();

    public void add(String site, LocalDate date, int row) {
        Day day = bySite.computeIfAbsent(site, first -> new TreeMap<>()).computeIfAbsent(date, first -> new Day());
        if (day.count++ < 3) {
            day.firstRows.add(row);
        }
    }

    /** Call it once all are added. It gives the warning, if there are any. */
    public Optional<String> settle(boolean kept) {
        bySite.values().forEach(StrayDates::mark);
        List<Map.Entry<LocalDate, Day>> strays = bySite.values().stream()
                .flatMap(days -> days.entrySet().stream())
                .filter(day -> day.getValue().stray)
                .toList();
        int count = strays.stream().mapToInt(day -> day.getValue().count).sum();
        List<String> named = strays.stream()
                .flatMap(day -> day.getValue().firstRows.stream().map(row -> "row " + row + " (" + day.getKey() + ")"))
                .limit(ROWS_NAMED)
                .toList();
        if (kept) {
            strays.forEach(day -> day.getValue().stray = false);
        }
        return strays.isEmpty()
                ? Optional.empty()
                : Optional.of("These dates lie more than a year from all the others: " + String.join(", ", named)
                        + (count > named.size() ? ", and " + (count - named.size()) + " more" : "")
                        + (kept
                                ? ". They were kept."
                                : ". They were left out. To learn from them, set --keep-stray-dates."));
    }

    public boolean isLeftOut(String site, LocalDate date) {
        Day day = bySite.getOrDefault(site, Collections.emptyNavigableMap()).get(date);
        return day != null && day.stray;
    }

    /** A run of days is stray if it has at most a tenth of the rows, and all such runs at most a fifth. */
    private static void mark(NavigableMap<LocalDate, Day> days) {
        List<List<Day>> runs = new ArrayList<>();
        days.forEach((date, day) -> {
            LocalDate before = days.lowerKey(date);
            if (before == null || before.plusDays(GAP_DAYS).isBefore(date)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(day);
        });
        long all = rows(days.values());
        List<Day> few = runs.stream()
                .filter(run -> 10 * rows(run) <= all)
                .flatMap(List::stream)
                .toList();
        if (5 * rows(few) <= all) {
            few.forEach(day -> day.stray = true);
        }
    }

    private static long rows(Collection<Day> days) {
        return days.stream().mapToLong(day -> day.count).sum();
    }
}
