package io.crewcast.platform.tables.internal.formats;

import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.cells.Cell;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be read any number of times: a text file with one delimiter, or a sheet of a workbook. */
public interface Grid {
    Cursor open() throws IOException;

    TableReport.Source source();

    /** Only text can have its cells shifted by a stray delimiter. */
    default boolean isText() {
        return source().delimiter() != null;
    }

    interface Cursor extends Closeable {
        /** Null after the last row. Throws {@link InvalidInput} where the file is too damaged to go on. */
        @Nullable
        Line next();
    }

    record Line(int number, List<Cell> cells) {
        public Cell at(int place) {
            return place >= 0 && place < cells.size() ? cells.get(place) : Cell.EMPTY;
        }

        /** The cells from one place up to, but not including, another. */
        public Line between(int from, int to) {
            return new Line(number, cells.subList(Math.min(from, cells.size()), Math.min(to, cells.size())));
        }

        public List<String> texts() {
            return cells.stream().map(Cell::text).toList();
        }

        public List<String> filled() {
            return cells.stream()
                    .map(Cell::text)
                    .filter(text -> !text.isEmpty())
                    .toList();
        }

        public boolean blankFrom(int place) {
            for (int i = place; i < cells.size(); i++) {
                if (!cells.get(i).isEmpty()) {
                    return false;
                }
            }
            return true;
        }
    }
}
