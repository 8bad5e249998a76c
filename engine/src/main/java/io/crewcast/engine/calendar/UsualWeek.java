package io.crewcast.engine.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weekdays and times of a site's recent rounds, which stand in for a schedule where it has none. */
record UsualWeek(Map<DayOfWeek, List<LocalTime>> times) {
    /** Only weeks with a round count, so that a recess does not empty the calendar. */
    private static final int WEEKS = 4;

    /** The starts are in the order of time. */
    static UsualWeek of(List<OffsetDateTime> starts) {
        NavigableMap<LocalDate, List<LocalTime>> days = starts.stream()
                .collect(Collectors.groupingBy(
                        OffsetDateTime::toLocalDate,
                        TreeMap::new,
                        Collectors.mapping(
                                start -> start.toLocalTime().truncatedTo(ChronoUnit.MINUTES), Collectors.toList())));
        Map<DayOfWeek, List<LocalTime>> times = new EnumMap<>(DayOfWeek.class);
        if (days.isEmpty()) {
            return new UsualWeek(times);
        }
        List<LocalDate> recent = recentDates(days.navigableKeySet());
        for (DayOfWeek weekday : DayOfWeek.values()) {
            List<LocalDate> dates = recent.stream()
                    .filter(date -> date.getDayOfWeek() == weekday)
                    .toList();
            // In a history of under a week, a weekday that is yet to come is taken to be like the others.
            List<LocalDate> alike = dates.isEmpty() ? recent : dates;
            List<List<LocalTime>> held = alike.stream()
                    .flatMap(date -> Stream.ofNullable(days.get(date)))
                    .toList();
            if (2 * held.size() >= alike.size()) {
                times.put(weekday, usualTimes(held));
            }
        }
        if (times.isEmpty()) {
            times.put(
                    days.lastKey().getDayOfWeek(),
                    usualTimes(List.of(days.lastEntry().getValue())));
        }
        return new UsualWeek(times);
    }

    List<LocalTime> on(DayOfWeek weekday) {
        return times.getOrDefault(weekday, List.of());
    }

    /** Every date of the last weeks that had a round, the latest first. */
    private static List<LocalDate> recentDates(NavigableSet<LocalDate> held) {
        LocalDate last = held.last();
        return held.descendingSet().stream()
                .map(day -> last.minusWeeks(ChronoUnit.WEEKS.between(day, last)))
                .distinct()
                .limit(WEEKS)
                .flatMap(end -> IntStream.range(0, 7).mapToObj(end::minusDays))
                .filter(date -> !date.isBefore(held.first()))
                .toList();
    }

    /** Those that most of the days had. Where rounds are opened at odd times, the latest day's. */
    private static List<LocalTime> usualTimes(List<List<LocalTime>> latestFirst) {
        Map<LocalTime, Long> counts = latestFirst.stream()
                .flatMap(day -> day.stream().distinct())
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        List<LocalTime> usual = counts.entrySet().stream()
                .filter(time -> time.getValue() > 1 && 2 * time.getValue() >= latestFirst.size())
                .map(Map.Entry::getKey)
                .toList();
        return usual.isEmpty() ? latestFirst.get(0).stream().distinct().toList() : usual;
    }
}
