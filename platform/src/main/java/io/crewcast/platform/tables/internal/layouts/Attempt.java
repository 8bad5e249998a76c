package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Days;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.ChangedGrid;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One table, read as far as it could be. It has either a sheet or an obstacle. */
public record Attempt(
        Sample sample,
        Labels labels,
        @Nullable ExportSheet sheet,
        @Nullable String obstacle) {
    private static final String NO_YEAR = "its dates lack the year. Set --year, as in --year 2026";

    /** Two dates in a row may be a title's, so a register of so few is the last resort. */
    static Attempt of(Sample sample, ExportOptions options) throws IOException {
        if (sample.lines().size() < 2
                && sample.lines().stream()
                        .flatMap(line -> line.filled().stream())
                        .noneMatch(ExportTimes::isDate)) {
            return new Attempt(sample, new Labels(0, List.of()), null, "it has no rows of data");
        }
        Optional<DateRow> dates = options.columns().containsKey(Fields.TIME) || PeopleAcross.isAskedFor(options)
                ? Optional.empty()
                : WideSheet.dateRow(sample, 3, options.year());
        if (dates.isPresent()) {
            return wide(sample, dates.get(), options);
        }
        Attempt first = datesDown(sample, options);
        Optional<Integer> yearless = first.columnWithoutYear();
        if (yearless.isPresent()) {
            return withYear(first, yearless.get(), options);
        }
        if (first.sheet != null) {
            return first;
        }
        return WideSheet.dateRow(sample, 1, options.year())
                .map(row -> wide(sample, row, options))
                .filter(few -> few.sheet != null
                        && (WorkerColumns.areAmong(few.labels)
                                || !options.columns().isEmpty()))
                .orElse(first);
    }

    /** Where a field stands, in any spelling. Empty if it does not. */
    String label(String field) {
        return sheet == null ? "" : Words.fold(sheet.columns().getOrDefault(field, ""));
    }

    private static Attempt wide(Sample sample, DateRow dates, ExportOptions options) {
        Labels labels = WideSheet.labels(sample, dates, options);
        return of(sample, labels, () -> WideSheet.of(sample, labels, dates, options));
    }

    private static Attempt datesDown(Sample sample, ExportOptions options) {
        Optional<Grid.Line> yearless = sample.top().stream()
                .limit(10)
                .filter(line -> line.filled().stream().noneMatch(ExportTimes::isDate) && DateRow.lacksItsYear(line))
                .findFirst();
        if (yearless.isPresent() && !options.columns().containsKey(Fields.TIME)) {
            return new Attempt(
                    sample,
                    Labels.of(yearless.get()),
                    null,
                    DateRow.lacksItsMonth(yearless.get())
                            ? "its dates lack the year or the month. Put them in a title above the dates, or in the sheet's name. If only the year is missing, set --year"
                            : NO_YEAR);
        }
        Labels top = sample.top().stream()
                .max(Comparator.comparingInt(line -> line.filled().size()))
                .map(Labels::of)
                .orElse(new Labels(0, List.of()));
        try {
            Optional<SideBySide> panels = SideBySide.of(sample, options);
            if (panels.isPresent()) {
                return new Attempt(sample, panels.get().labels(), panels.get(), null);
            }
        } catch (Unsettled open) {
            if (!options.columns().containsKey(Fields.WORKER)) {
                return new Attempt(sample, top, null, open.getMessage());
            }
        }
        return LongSheet.labels(sample, options)
                .map(labels -> of(sample, labels, () -> oneTable(sample, labels, options)))
                .orElse(
                        new Attempt(
                                sample,
                                top,
                                null,
                                "none of its first " + Sample.TOP
                                        + " rows holds a worker beside a date. If a date stands in several columns, set --column time=YEAR+MONTH+DAY"));
    }

    private static ExportSheet oneTable(Sample sample, Labels labels, ExportOptions options) {
        if (PeopleAcross.isAskedFor(options)) {
            return PeopleAcross.of(sample, labels, options)
                    .orElseThrow(() ->
                            new Unsettled("none of its columns has a name above marks. Set --column worker=NAME"));
        }
        try {
            return LongSheet.of(sample, labels, options);
        } catch (Unsettled open) {
            if (options.columns().containsKey(Fields.WORKER)) {
                throw open;
            }
            return PeopleAcross.of(sample, labels, options).orElseThrow(() -> open);
        }
    }

    /** The column of dates such as 3/16, unless the table has whole dates, or the year in another column. */
    private Optional<Integer> columnWithoutYear() {
        if (sheet != null) {
            List<Integer> time = sheet.places().getOrDefault(Fields.TIME, List.of());
            return time.stream()
                    .findFirst()
                    .filter(date -> sample.holds(date, labels.row(), Days::lacksItsYear)
                            && new ColumnGuesses(sample, labels).areTimesOfDay(time.subList(1, time.size())));
        }
        if (labels.places().anyMatch(place -> sample.holds(place, labels.row(), ExportTimes::isDate))) {
            return Optional.empty();
        }
        return labels.places()
                .filter(place -> {
                    // 7.5 may be hours, so such a column must be headed as one of dates.
                    boolean headed = sample.column(place, 0).stream().limit(5).anyMatch(Term.TIME::isIn);
                    return sample.holds(place, 0, text -> Days.lacksItsYear(text) && (headed || !Marks.isNumber(text)));
                })
                .findFirst();
    }

    private static Attempt withYear(Attempt failed, int place, ExportOptions options) throws IOException {
        Sample sample = failed.sample;
        int firstRow = sample.lines().stream()
                .filter(line -> Days.lacksItsYear(line.at(place).text()))
                .findFirst()
                .orElseThrow()
                .number();
        // The header is no title, since it may hold a worker's number.
        List<String> titles = sample.titlesAbove(firstRow - 1);
        Optional<Integer> year = DateRow.year(titles, options.year());
        if (year.isEmpty() || (options.year() == null && DateRow.namesASeason(titles))) {
            return new Attempt(sample, failed.labels, null, NO_YEAR);
        }
        Grid dated = ChangedGrid.of(sample.grid(), () -> line -> {
            String day = line.at(place).text();
            List<Cell> cells = new ArrayList<>(line.cells());
            if (Days.lacksItsYear(day)) {
                cells.set(place, Cell.typed(Days.inYear(day, year.get())));
            }
            return new Grid.Line(line.number(), cells);
        });
        return datesDown(Sample.of(dated), options);
    }

    private static Attempt of(Sample sample, Labels labels, Supplier<ExportSheet> layout) {
        try {
            return new Attempt(sample, labels, layout.get(), null);
        } catch (Unsettled open) {
            return new Attempt(sample, labels, null, open.getMessage());
        }
    }
}
