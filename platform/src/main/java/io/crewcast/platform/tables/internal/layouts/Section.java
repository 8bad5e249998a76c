package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of one table, in a report that has several with different headers, one below the other. */
record Section(int firstRow, int lastRow) {
    private static final int MOST = 50;

    /** Empty for a single table. All the rows are searched only if the first show a second table. */
    static List<Section> of(Sample sample) throws IOException {
        Finder inTheSample = new Finder();
        sample.lines().forEach(inTheSample::take);
        if (inTheSample.starts.size() < 2) {
            return List.of();
        }
        Finder finder = new Finder();
        try (Grid.Cursor cursor = sample.grid().open()) {
            for (Grid.Line line; (line = cursor.next()) != null; ) {
                if (!line.blankFrom(0)) {
                    finder.take(line);
                }
            }
        } catch (InvalidInput damage) {
            // It is reported when the file is read as one table.
            return List.of();
        }
        List<Integer> starts = new ArrayList<>(finder.starts);
        if (starts.size() > MOST) {
            throw new InvalidInput(
                    "the file", "has more than " + MOST + " different tables on a sheet. Import it in parts");
        }
        if (starts.get(0) > sample.lines().get(0).number()) {
            starts.add(0, 1);
        }
        starts.add(finder.lastRow + 1);
        return IntStream.range(1, starts.size())
                .mapToObj(i -> new Section(starts.get(i - 1), starts.get(i) - 1))
                .toList();
    }

    int size() {
        return lastRow - firstRow + 1;
    }

    /** A table starts after a gap or a title, with a header that names a worker or a time, over a row with a date. */
    private static final class Finder {
        private final List<Integer> starts = new ArrayList<>();
        private String lastHeader = "";
        private Grid.@Nullable Line candidate;
        private int candidateStart;
        private int lastRow;
        private int lastWideRow;

        void take(Grid.Line line) {
            List<String> cells = line.filled();
            if (candidate != null && isHeaderOf(candidate, line)) {
                // "Week 2" heads more of the same table as "Week 1".
                String header = Words.fold(String.join("", candidate.filled())).replaceAll("\\d", "");
                if (!header.equals(lastHeader)) {
                    starts.add(candidateStart);
                    lastHeader = header;
                }
            }
            candidate = cells.size() > 1 && (lastWideRow == 0 || line.number() > lastWideRow + 1) ? line : null;
            candidateStart = lastWideRow + 1;
            lastRow = line.number();
            lastWideRow = cells.size() > 1 ? lastRow : lastWideRow;
        }

        private static boolean isHeaderOf(Grid.Line header, Grid.Line next) {
            Labels labels = Labels.of(header);
            return header.filled().stream().noneMatch(ExportTimes::isDate)
                    && labels.saying(name -> !name.isEmpty())
                            .anyMatch(place -> ExportTimes.isDate(next.at(place).text())
                                    && (Term.TIME.isIn(labels.at(place)) || WorkerColumns.areAmong(labels)));
        }
    }
}
