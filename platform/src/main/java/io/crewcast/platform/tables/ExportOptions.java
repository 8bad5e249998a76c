package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.layouts.Fields;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How another tool's attendance export becomes history. Whatever is left out is guessed.
 *
 * @param columns by field: a header, a position from 1, or several joined by {@code +}
 * @param timeZone of the times that the file writes without an offset
 * @param present the marks that mean presence
 * @param roundTimes when rounds start; empty for one round a day
 * @param keepStrayDates keeps rows that lie years from all the others, in any history
 * @param year of the dates that are written without one
 */
public record ExportOptions(
        Map<String, String> columns,
        @Nullable String site,
        @Nullable ZoneId timeZone,
        List<String> present,
        @Nullable List<LocalTime> roundTimes,
        boolean keepStrayDates,
        @Nullable Integer year) {
    public static final ExportOptions NONE = new ExportOptions(Map.of(), null, null, List.of(), null, false);

    static final String COLUMN = "column";
    static final String SITE = "site";
    static final String TIME_ZONE = "time-zone";
    static final String PRESENT = "present";
    static final String ROUND_TIMES = "round-times";
    static final String KEEP_STRAY_DATES = "keep-stray-dates";
    static final String YEAR = "year";

    private static final String DAILY = "daily";

    /** With no year. */
    public ExportOptions(
            Map<String, String> columns,
            @Nullable String site,
            @Nullable ZoneId timeZone,
            List<String> present,
            @Nullable List<LocalTime> roundTimes,
            boolean keepStrayDates) {
        this(columns, site, timeZone, present, roundTimes, keepStrayDates, null);
    }

    /** Several columns stand on a line each. */
    static ExportOptions parse(Function<String, Optional<String>> given) {
        Map<String, String> columns = new TreeMap<>();
        given.apply(COLUMN).stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank())
                .forEach(line -> {
                    String[] parts = line.split("=", 2);
                    String field = parts[0].strip().toLowerCase(Locale.ROOT);
                    if (parts.length < 2 || parts[1].isBlank() || !Fields.CHOSEN.contains(field)) {
                        throw Words.refusal(
                                COLUMN, line, "must be FIELD=NAME, where the field is one of " + Fields.CHOSEN);
                    }
                    if (columns.put(field, parts[1].strip()) != null) {
                        throw new InvalidInput(COLUMN, "gives " + field + " twice. Join several columns with +");
                    }
                });
        return new ExportOptions(
                columns,
                given.apply(SITE).map(id -> Require.id(SITE, id)).orElse(null),
                given.apply(TIME_ZONE).map(zone -> Words.zone(TIME_ZONE, zone)).orElse(null),
                given.apply(PRESENT).map(Words::list).orElse(List.of()),
                given.apply(ROUND_TIMES).map(ExportOptions::times).orElse(null),
                given.apply(KEEP_STRAY_DATES)
                        .map(answer -> Words.yesOrNo(KEEP_STRAY_DATES, answer))
                        .orElse(false),
                given.apply(YEAR).map(ExportOptions::year).orElse(null));
    }

    Map<String, String> parameters() {
        Map<String, String> set = new TreeMap<>();
        set.put(
                COLUMN,
                columns.entrySet().stream()
                        .map(column -> column.getKey() + "=" + column.getValue())
                        .collect(Collectors.joining("\n")));
        set.put(SITE, requireNonNullElse(site, ""));
        set.put(TIME_ZONE, Objects.toString(timeZone, ""));
        set.put(PRESENT, String.join(",", present));
        if (roundTimes != null) {
            set.put(
                    ROUND_TIMES,
                    roundTimes.isEmpty()
                            ? DAILY
                            : roundTimes.stream().map(LocalTime::toString).collect(Collectors.joining(",")));
        }
        set.put(KEEP_STRAY_DATES, keepStrayDates ? "true" : "");
        set.put(YEAR, Objects.toString(year, ""));
        set.values().removeIf(String::isEmpty);
        return set;
    }

    @NotPromised
    public ExportOptions withColumns(Map<String, String> others) {
        return new ExportOptions(others, site, timeZone, present, roundTimes, keepStrayDates, year);
    }

    /** Empty for one round a day, whether that was asked for or not. */
    @NotPromised
    public List<LocalTime> roundStarts() {
        return requireNonNullElse(roundTimes, List.of());
    }

    /** Whether even a file with the columns of history is to be read as an export. */
    boolean asksToConvert() {
        return !columns.isEmpty() || site != null || timeZone != null || !present.isEmpty() || roundTimes != null;
    }

    private static int year(String text) {
        if (!text.matches("(19|20)\\d\\d")) {
            throw Words.refusal(YEAR, text, "must be a year from 1900 to 2099, such as 2026");
        }
        return Integer.parseInt(text);
    }

    private static List<LocalTime> times(String text) {
        return text.equalsIgnoreCase(DAILY)
                ? List.of()
                : Words.list(text).stream()
                        .map(time -> ExportTimes.clock(time)
                                .orElseThrow(() -> Words.refusal(
                                        ROUND_TIMES, time, "must be times such as 09:00,18:00, or " + DAILY)))
                        .distinct()
                        .sorted()
                        .toList();
    }
}
