package io.crewcast.platform.tables.internal.formats;

import io.crewcast.platform.tables.TableReport;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Another grid, with something done to each of its rows up to the last one wanted.
 *
 * @param change one for each pass, since it may remember the rows before
 */
public record ChangedGrid(Grid whole, int lastRow, Supplier<UnaryOperator<Grid.Line>> change) implements Grid {
    public static Grid of(Grid whole, Supplier<UnaryOperator<Line>> change) {
        return new ChangedGrid(whole, Integer.MAX_VALUE, change);
    }

    /** The rows above the first are blank, so that each keeps its number. */
    public static Grid rows(Grid whole, int first, int last) {
        return new ChangedGrid(
                whole, last, () -> line -> line.number() < first ? new Line(line.number(), List.of()) : line);
    }

    @Override
    public TableReport.Source source() {
        return whole.source();
    }

    @Override
    public Cursor open() throws IOException {
        Cursor cursor = whole.open();
        UnaryOperator<Line> changed = change.get();
        return new Cursor() {
            @Override
            public @Nullable Line next() {
                Line line = cursor.next();
                return line == null || line.number() > lastRow ? null : changed.apply(line);
            }

            @Override
            public void close() throws IOException {
                cursor.close();
            }
        };
    }
}
