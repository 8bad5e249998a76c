package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small tables next to each other under the same headers, such as one for each worker with the name above it. */
record SideBySide(Sample sample, List<Panel> panels) implements ExportSheet {
    /** The table is read as if its first column were the sheet's. */
    record Panel(int from, int to, LongSheet table) {}

    /** Empty unless some row has the same header again and again, over dates. */
    static Optional<SideBySide> of(Sample sample, ExportOptions options) {
        for (Grid.Line line : sample.top()) {
            if (line.filled().stream().anyMatch(ExportTimes::isDate)
                    && line.filled().size() > 2) {
                continue;
            }
            List<Integer> starts = starts(sample, line);
            if (starts.size() > 1) {
                return Optional.of(new SideBySide(sample, panels(sample, line, starts, options)));
            }
        }
        return Optional.empty();
    }

    @Override
    public Labels labels() {
        return fullest().labels();
    }

    @Override
    public Map<String, List<Integer>> places() {
        return fullest().places();
    }

    @Override
    public String manner() {
        return "as " + panels.size() + " tables side by side, each with ";
    }

    @Override
    public List<String> doubts() {
        return panels.stream().flatMap(panel -> panel.table.doubts().stream()).toList();
    }

    @Override
    public Function<Grid.Line, List<Entry>> reader() {
        List<Function<Grid.Line, List<Entry>>> readers =
                panels.stream().map(panel -> panel.table.reader()).toList();
        return line -> IntStream.range(0, panels.size())
                .boxed()
                .flatMap(i -> Stream.of(line.between(panels.get(i).from, panels.get(i).to))
                        .filter(part -> !part.blankFrom(0))
                        .flatMap(part -> readers.get(i).apply(part).stream()))
                .toList();
    }

    /** Only a worker who stayed away may show which column holds the marks. */
    private LongSheet fullest() {
        return Collections.max(
                        panels,
                        Comparator.comparingInt(panel -> panel.table.places().size()))
                .table;
    }

    /** Each table starts as far to the left of its dates as all have the same headers. */
    private static List<Integer> starts(Sample sample, Grid.Line header) {
        Labels labels = Labels.of(header);
        List<Integer> dates = labels.saying(name -> Collections.frequency(labels.names(), name) > 1 && !name.isEmpty())
                .filter(place -> sample.holds(place, header.number(), ExportTimes::isDate))
                .findFirst()
                .map(first -> labels.saying(labels.at(first)::equalsIgnoreCase).toList())
                .orElse(List.of());
        if (dates.size() < 2) {
            return List.of();
        }
        int before = (int) IntStream.rangeClosed(1, Math.min(dates.get(0), dates.get(1) - dates.get(0) - 1))
                .takeWhile(step -> !labels.at(dates.get(0) - step).isEmpty()
                        && dates.stream()
                                .allMatch(date ->
                                        labels.at(date - step).equalsIgnoreCase(labels.at(dates.get(0) - step))))
                .count();
        // One worker in front of two dates is a record with a start and an end.
        return WorkerColumns.areAmong(Labels.of(header.between(0, dates.get(0) - before)))
                ? List.of()
                : dates.stream().map(date -> date - before).toList();
    }

    private static List<Panel> panels(Sample sample, Grid.Line header, List<Integer> starts, ExportOptions options) {
        List<Panel> panels = new ArrayList<>();
        Set<String> titles = new HashSet<>();
        for (int i = 0; i < starts.size(); i++) {
            int from = starts.get(i);
            int to = i + 1 < starts.size() ? starts.get(i + 1) : 2 * from - starts.get(i - 1);
            Sample part = sample.between(from, to);
            Labels labels = Labels.of(header.between(from, to));
            if (!holdsDates(part, labels)) {
                continue;
            }
            LongSheet table = LongSheet.of(part, labels, WorkerColumns.areAmong(labels) ? options : titled(options));
            String title = Captions.at(part, labels.row()).cell(header, Captions.TITLE);
            if (requireNonNull(table.places().get(Fields.WORKER)).contains(Captions.TITLE)
                    && (title.isEmpty() || !titles.add(title) || !standInOneRow(titles, sample))) {
                throw new Unsettled("it has tables side by side, but not each has a name of its own just above it."
                        + " Put the names there, or set --column \"worker=(sheet)\" if all are one worker's");
            }
            panels.add(new Panel(from, to, table));
        }
        return panels;
    }

    /** A note between one name and its table would pass for the name. */
    private static boolean standInOneRow(Set<String> titles, Sample sample) {
        return sample.top().stream()
                .map(line -> String.join(" ", line.filled()))
                .anyMatch(row -> titles.stream().allMatch(row::contains));
    }

    private static boolean holdsDates(Sample part, Labels labels) {
        return part.below(labels.row()).stream()
                .flatMap(line -> line.filled().stream())
                .anyMatch(ExportTimes::isDate);
    }

    private static ExportOptions titled(ExportOptions options) {
        Map<String, String> columns = new TreeMap<>(options.columns());
        columns.putIfAbsent(Fields.WORKER, Captions.nameOf(Captions.TITLE));
        return options.withColumns(columns);
    }
}
