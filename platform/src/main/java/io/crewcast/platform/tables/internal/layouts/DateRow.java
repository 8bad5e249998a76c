package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.tables.ReadOptions.DateOrder;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.Days;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The row of dates across the top of a register.
 *
 * @param days by position, each as a text with its year
 * @param yearInDoubt the titles could have meant another year
 */
public record DateRow(Grid.Line line, NavigableMap<Integer, String> days, boolean yearInDoubt) {
    private static final Pattern SEASON =
            Pattern.compile("(?<![-/.\\d])(?:19|20)(\\d\\d) ?[-–/] ?(?:19|20)?(\\d\\d)(?![-/.]?\\d)");
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
    private static final Pattern MONTH_NUMBER = Pattern.compile(
            "(?<![-/.\\d])(?:(?:19|20)\\d\\d[-/.年](\\d\\d?)|(\\d\\d?)[-/.](?:19|20)\\d\\d)(?![-/.]?\\d)");
    private static final int LEAST_DAY_NUMBERS = 7;

    /** A date with no year, or a bare day, takes the rest from the titles: the nearest row above, or the sheet's name. */
    static DateRow of(Grid.Line line, List<String> titles, @Nullable Integer yearAsked) {
        Optional<Integer> year = year(titles, yearAsked);
        NavigableMap<Integer, String> days = written(line);
        days.values().removeIf(day -> year.isEmpty() && Days.lacksItsYear(day));
        boolean fromTitle =
                yearAsked == null && (days.isEmpty() || days.values().stream().anyMatch(Days::lacksItsYear));
        boolean turns = year.isPresent() && complete(new TreeMap<>(days), year.get());
        // Over New Year, "the week ending 4 January 2026" names the year of its end, and "December 2025" that of its
        // start.
        boolean season = namesASeason(titles);
        int titleMonth = month(titles).orElse(0);
        boolean namesTheEnd = fromTitle && turns && !season && titleMonth == 1;
        boolean inDoubt = fromTitle && (season ? !turns : turns && !namesTheEnd && titleMonth <= 6);
        year.ifPresent(named -> complete(days, namesTheEnd ? named - 1 : named));
        Optional<YearMonth> month = year.flatMap(known -> month(titles).map(named -> YearMonth.of(known, named)));
        return new DateRow(line, spread(line, days.isEmpty() ? numbered(line, month) : days), inDoubt);
    }

    /** Such as 2025/26. */
    static boolean namesASeason(List<String> titles) {
        return titles.stream()
                .flatMap(title -> SEASON.matcher(title).results())
                .anyMatch(years -> Integer.parseInt(years.group(1)) + 1 == Integer.parseInt(years.group(2)));
    }

    /** The option outranks the titles, which may name a season such as 2025/26. */
    static Optional<Integer> year(List<String> titles, @Nullable Integer asked) {
        return Optional.ofNullable(asked)
                .or(() -> titles.stream()
                        .flatMap(title -> YEAR.matcher(title).results())
                        .map(found -> Integer.valueOf(found.group()))
                        .findFirst());
    }

    /** Whether the row would be one of dates, given a month and a year. */
    static boolean lacksItsYear(Grid.Line line) {
        return of(line, List.of("January 2000"), null).days.size() > 2;
    }

    static boolean lacksItsMonth(Grid.Line line) {
        return written(line).isEmpty();
    }

    /** By position, with or without a year. Titles hold dates among words too, so such labels must look like a header. */
    private static NavigableMap<Integer, String> written(Grid.Line line) {
        NavigableMap<Integer, String> days = new TreeMap<>();
        NavigableMap<Integer, String> inLabels = new TreeMap<>();
        Set<String> wordings = new HashSet<>();
        for (int place = 0; place < line.cells().size(); place++) {
            String label = Words.shorten(line.at(place).text());
            // Each row of marks comes through here.
            if (label.chars().noneMatch(Character::isDigit)) {
                continue;
            }
            Optional<String> inside = ExportTimes.isDate(label) || Days.lacksItsYear(label)
                    ? Optional.of(label)
                    : Days.inside(label).filter(day -> label.replace(day, "").matches("(?s).*[\\p{L}(].*"));
            if (inside.isPresent()) {
                (inside.get().equals(label) ? days : inLabels).put(place, inside.get());
                wordings.add(label.replace(inside.get(), "").replaceAll("\\P{L}", ""));
            }
        }
        if (inLabels.size() > 1
                && (wordings.size() == 1 || line.at(0).isEmpty() || WorkerColumns.areAmong(Labels.of(line)))) {
            days.putAll(inLabels);
        }
        return days;
    }

    /** January after December is in the next year, under whichever order of day and month fits the whole row. Says whether that happened. */
    private static boolean complete(NavigableMap<Integer, String> days, int firstYear) {
        Set<DateOrder> orders = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
        days.values().stream()
                .filter(Days::lacksItsYear)
                .forEach(day -> Conventions.narrow(
                        orders, ExportTimes.days(Days.inYear(day, firstYear)).keySet()));
        String previous = null;
        boolean anyTurned = false;
        for (Map.Entry<Integer, String> day : days.entrySet()) {
            if (Days.lacksItsYear(day.getValue())) {
                boolean turned =
                        previous != null && isLongBefore(Days.inYear(day.getValue(), firstYear), previous, orders);
                day.setValue(Days.inYear(day.getValue(), firstYear + (turned ? 1 : 0)));
                anyTurned |= turned;
            }
            previous = day.getValue();
        }
        return anyTurned;
    }

    /** A workbook's row of weekdays may be the same dates, in another format. */
    boolean isRepeatedBy(Grid.Line other) {
        return days.size() > 2
                && days.keySet().stream().allMatch(place -> other.at(place).equals(line.at(place)));
    }

    /** Numbers that count up by one: the days of a month, or dates that have lost their format. */
    private static NavigableMap<Integer, String> numbered(Grid.Line line, Optional<YearMonth> month) {
        NavigableMap<Integer, String> days = new TreeMap<>();
        int last = 0;
        for (int place = 0; place < line.cells().size(); place++) {
            String text = Dates.withoutWeekday(Words.shorten(line.at(place).text()));
            int number = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
            boolean follows = days.isEmpty() || (number > last && number <= last + 3);
            if (follows && !Dates.read(text).isEmpty()) {
                days.put(place, text);
                last = number;
            } else if (follows && month.isPresent() && month.get().isValidDay(number)) {
                days.put(place, month.get().atDay(number).toString());
                last = number;
            }
        }
        return days.size() >= LEAST_DAY_NUMBERS ? days : new TreeMap<>();
    }

    /** A date that is merged over several columns, such as in and out, stands only in the first. */
    private static NavigableMap<Integer, String> spread(Grid.Line line, NavigableMap<Integer, String> days) {
        Set<Integer> strides = days.keySet().stream()
                .skip(1)
                .map(place -> place - requireNonNull(days.lowerKey(place)))
                .collect(Collectors.toSet());
        NavigableMap<Integer, String> spread = new TreeMap<>(days);
        if (strides.size() == 1) {
            days.forEach((place, day) -> IntStream.range(
                            place + 1, place + strides.iterator().next())
                    .filter(next -> line.at(next).isEmpty())
                    .forEach(next -> spread.put(next, day)));
        }
        return spread;
    }

    private static Optional<Integer> month(List<String> titles) {
        return titles.stream()
                .flatMap(title -> Stream.concat(
                        WORD.matcher(title).results().flatMap(word -> Dates.month(word.group()).stream()),
                        MONTH_NUMBER
                                .matcher(title)
                                .results()
                                .map(found -> Integer.valueOf(requireNonNullElse(found.group(1), found.group(2))))
                                .filter(month -> month >= 1 && month <= 12)))
                .findFirst();
    }

    private static boolean isLongBefore(String day, String previous, Set<DateOrder> orders) {
        Map<DateOrder, WrittenTime> earlier =
                ExportTimes.days(ExportTimes.split(previous).day());
        return ExportTimes.days(day).entrySet().stream()
                .anyMatch(reading -> orders.contains(reading.getKey())
                        && earlier.containsKey(reading.getKey())
                        && reading.getValue()
                                .local()
                                .plusMonths(10)
                                .isBefore(requireNonNull(earlier.get(reading.getKey()))
                                        .local()));
    }
}
