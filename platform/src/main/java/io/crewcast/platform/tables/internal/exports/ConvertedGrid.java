package io.crewcast.platform.tables.internal.exports;

import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An export as a table of history. Each line keeps the number of the row that it came from. */
record ConvertedGrid(TableReport.Source source, Iterable<Presences.Merged> rows) implements Grid {
    static final Line HEADER = new Line(
            0,
            Table.HISTORY.columns().stream().map(column -> text(column.name())).toList());

    @Override
    public Cursor open() {
        Iterator<Presences.Merged> each = rows.iterator();
        Map<OffsetDateTime, Cell> starts = new HashMap<>();
        return new Cursor() {
            @Override
            public @Nullable Line next() {
                if (!each.hasNext()) {
                    return null;
                }
                Presences.Merged row = each.next();
                Cell start = starts.computeIfAbsent(row.round().start(), time -> text(time.toString()));
                return new Line(
                        row.row(),
                        List.of(
                                start,
                                text(row.round().site()),
                                text(row.worker()),
                                row.workload(),
                                text(row.present() ? "yes" : "no")));
            }

            @Override
            public void close() {}
        };
    }

    private static Cell text(String text) {
        return new Cell(text, Cell.Type.TEXT);
    }
}
