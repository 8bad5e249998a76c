package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import io.crewcast.platform.tables.internal.exports.StrayDates;
import io.crewcast.platform.tables.internal.formats.Grid;
import io.crewcast.platform.tables.internal.layouts.Header;
import io.crewcast.platform.tables.internal.layouts.Located;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A first pass over a history in its own columns, for what no single row shows. */
final class HistorySurvey {
    private static final int MOST_TIMES = 100_000;
    private static final Duration CLOSE = Duration.ofMinutes(15);

    private final StrayDates strays = new StrayDates();
    private final Map<String, NavigableSet<LocalDateTime>> times = new HashMap<>();
    private int timesKept;
    private int rowsKept;

    private HistorySurvey() {}

    /** Gives its warnings, and says which rows to keep. */
    static Predicate<Presence> of(Located table, ReadOptions options, Consumer<String> warnings) throws IOException {
        HistorySurvey survey = new HistorySurvey();
        CellReader cells = new CellReader(table, options);
        Header.Match start = table.header().matches().get(0);
        int site = table.header().matches().get(1).place();
        try (Grid.Cursor cursor = table.grid().open()) {
            for (Grid.Line line; (line = cursor.next()) != null && line.number() <= TableReader.MOST_ROWS; ) {
                if (table.header().isData(line) && !table.header().isTotals(line)) {
                    survey.add(
                            line.at(site).text(),
                            ((WrittenTime) requireNonNull(cells.read(start, line.at(start.place())))).local(),
                            line.number());
                }
            }
        } catch (InvalidInput fault) {
            // The reader reports it, and then nothing is imported.
            return row -> true;
        }
        survey.strays.settle(options.export().keepStrayDates()).ifPresent(warnings);
        survey.arrivals().ifPresent(warnings);
        return row -> !survey.strays.isLeftOut(row.site(), row.roundStart().toLocalDate());
    }

    private void add(String site, LocalDateTime time, int row) {
        strays.add(site, time.toLocalDate(), row);
        if (timesKept < MOST_TIMES) {
            timesKept += times.computeIfAbsent(site, first -> new TreeSet<>()).add(time) ? 1 : 0;
            rowsKept++;
        }
    }

    /** Several rounds a day, which have hardly anyone in them, or follow each other within minutes. */
    private Optional<String> arrivals() {
        long days = times.values().stream()
                .mapToLong(site ->
                        site.stream().map(LocalDateTime::toLocalDate).distinct().count())
                .sum();
        long close = times.values().stream()
                .mapToLong(site -> site.stream()
                        .filter(time -> !site.subSet(time.minus(CLOSE), false, time, false)
                                .isEmpty())
                        .count())
                .sum();
        boolean likely = timesKept >= 4
                && 2L * timesKept >= 3 * days
                && (2L * rowsKept < 3L * timesKept || 2 * close > timesKept);
        return !likely
                ? Optional.empty()
                : Optional.of(
                        "round_start looks like times of arrival: %,d rows make %,d rounds on %,d days, and a plan from those would be nonsense. To group them, set --round-times to daily, or to the starts, such as 09:00,18:00."
                                .formatted(rowsKept, timesKept, days));
    }
}
