package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.TableReport;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sheet of a format that cannot be streamed, and is held in memory. */
record HeldGrid(TableReport.Source source, List<Grid.Line> lines) implements Grid {
    /** In a whole workbook, with the empty ones between them. */
    static final int MOST_CELLS = 1_000_000;

    static HeldGrid of(String format, String sheet, List<Grid.Line> lines) {
        return new HeldGrid(new TableReport.Source(format, null, null, sheet), lines);
    }

    static void requireFew(long cells) {
        if (cells > MOST_CELLS) {
            throw new InvalidInput("the file", "has more than " + MOST_CELLS + " cells. Save it as xlsx or CSV");
        }
    }

    @Override
    public Cursor open() {
        Iterator<Line> each = lines.iterator();
        return new Cursor() {
            @Override
            public @Nullable Line next() {
                return each.hasNext() ? each.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
