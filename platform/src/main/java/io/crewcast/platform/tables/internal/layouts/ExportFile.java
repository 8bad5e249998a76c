package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.ChangedGrid;
import io.crewcast.platform.tables.internal.formats.Grid;
import io.crewcast.platform.tables.internal.formats.Grids;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tables of an export that hold attendance.
 *
 * @param others the sheets that do not, of which one may explain the marks
 * @param found the main table, or what there is to show of a file that has none, and why it has none
 * @param passedOver the other tables of a report that has several, such as "rows 8 to 13"
 */
public record ExportFile(List<ExportSheet> sheets, List<Sample> others, Attempt found, List<String> passedOver) {
    public static ExportFile of(Path file, ReadOptions options) throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (Grid grid : Grids.readings(file, options)) {
            samples.add(Sample.of(grid));
        }
        if (samples.get(0).grid().isText()) {
            return of(
                    Collections.max(
                            samples,
                            Comparator.comparing(ExportFile::namesAWorker).thenComparingLong(Sample::regularity)),
                    options.export());
        }
        List<ExportFile> bySheet = new ArrayList<>();
        for (Sample sample : samples) {
            bySheet.add(of(sample, options.export()));
        }
        // A clock's report has the schedule beside the punches, and that says who should have come.
        boolean hasRecord = bySheet.stream()
                .anyMatch(each -> !each.isAPlan() && each.sheets.stream().anyMatch(ExportSheet::hasMarks));
        List<ExportFile> contenders =
                bySheet.stream().filter(each -> !(hasRecord && each.isAPlan())).toList();
        Attempt main = Collections.max(
                contenders.stream().map(ExportFile::found).toList(),
                Comparator.comparing((Attempt each) -> holdsAttendance(each))
                        .thenComparing(each -> !each.label(Fields.PRESENT).isEmpty()
                                && options.export().columns().containsKey(Fields.PRESENT))
                        .thenComparingInt(each -> each.sample().filledCells()));
        List<ExportFile> read = contenders.stream()
                .filter(each -> isLaidOutAs(each.found, main))
                .toList();
        return new ExportFile(
                read.stream().flatMap(each -> each.sheets.stream()).toList(),
                bySheet.stream()
                        .filter(each ->
                                read.stream().noneMatch(one -> one.sheet().equals(each.sheet())))
                        .map(each -> each.found.sample())
                        .toList(),
                main,
                read.stream()
                        .flatMap(each -> each.passedOver.stream().map(rows -> rows + " of " + each.sheet()))
                        .toList());
    }

    /** Of several tables on a sheet, the longest that has times of arrival. A summary beside it has only each person's first. */
    private static ExportFile of(Sample sample, ExportOptions options) throws IOException {
        Attempt whole = Attempt.of(sample, options);
        Map<Section, Attempt> tables = new LinkedHashMap<>();
        // A meeting's start and end can pass for a register of two dates.
        boolean isRegister =
                whole.sheet() instanceof WideSheet wide && wide.dates().days().size() > 2;
        for (Section section : isRegister ? List.<Section>of() : Section.of(sample)) {
            tables.put(
                    section,
                    Attempt.of(
                            Sample.of(ChangedGrid.rows(sample.grid(), section.firstRow(), section.lastRow())),
                            options));
        }
        Optional<Attempt> main = tables.entrySet().stream()
                .filter(table -> table.getValue().sheet() != null)
                .max(Comparator.comparing((Map.Entry<Section, Attempt> table) -> hasArrivals(table.getValue()))
                        .thenComparing(table -> table.getKey().size()))
                .map(Map.Entry::getValue);
        if (main.isEmpty()) {
            return new ExportFile(Stream.ofNullable(whole.sheet()).toList(), List.of(), whole, List.of());
        }
        List<ExportSheet> read = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        tables.forEach((section, table) -> {
            if (isLaidOutAs(table, main.get()) && hasTheTimeOf(table, main.get())) {
                read.add(requireNonNull(table.sheet()));
            } else {
                passedOver.add("rows " + section.firstRow() + " to " + section.lastRow());
            }
        });
        return new ExportFile(read, List.of(), main.get(), passedOver);
    }

    /** The commas in times such as "16/03/26, 09:00" can split the rows as evenly as the real delimiter, but not the header. */
    private static boolean namesAWorker(Sample sample) {
        return sample.top().stream()
                .filter(line ->
                        line.filled().size() > 1 && line.filled().stream().noneMatch(ExportTimes::isDate))
                .limit(10)
                .map(Labels::of)
                .anyMatch(labels -> WorkerColumns.areAmong(labels)
                        && labels.saying(name -> Term.TIME.isIn(name) || ColumnGuesses.saysArrival(name))
                                .findAny()
                                .isPresent());
    }

    private String sheet() {
        return found.sample().sheet();
    }

    private boolean isAPlan() {
        return Term.PLANNED.isIn(sheet());
    }

    private static boolean hasArrivals(Attempt table) {
        return requireNonNull(table.sheet()).places().getOrDefault(Fields.TIME, List.of()).stream()
                .anyMatch(place -> ColumnGuesses.saysArrival(table.labels().at(place)));
    }

    /** Where sheets are named for people, one may hold their sums. */
    private static boolean holdsAttendance(Attempt table) {
        return table.sheet() != null
                && !(isNamedForItsWorker(table)
                        && Term.TOTAL.isIn(table.sample().sheet()));
    }

    private static boolean isNamedForItsWorker(Attempt table) {
        return requireNonNull(table.sheet())
                .places()
                .getOrDefault(Fields.WORKER, List.of())
                .contains(Captions.SHEET);
    }

    /** A list of holidays has dates and names too. */
    private static boolean isLaidOutAs(Attempt one, Attempt main) {
        return holdsAttendance(one)
                && holdsAttendance(main)
                && requireNonNull(one.sheet()).getClass()
                        == requireNonNull(main.sheet()).getClass()
                && one.label(Fields.WORKER).equals(main.label(Fields.WORKER))
                && (!isNamedForItsWorker(main) || hasTheTimeOf(one, main));
    }

    private static boolean hasTheTimeOf(Attempt one, Attempt main) {
        Function<Attempt, Optional<String>> date =
                table -> requireNonNull(table.sheet()).places().getOrDefault(Fields.TIME, List.of()).stream()
                        .findFirst()
                        .map(place -> Words.fold(table.labels().at(place)));
        return date.apply(one).equals(date.apply(main));
    }
}
