package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A text file or a sheet of an export, or one of its tables, whose layout is known. */
public sealed interface ExportSheet permits LongSheet, WideSheet, PeopleAcross, SideBySide {
    /**
     * One record of a worker at a time, as it is written.
     *
     * @param site null where the file has no such column, as is the mark
     * @param leaving it is a punch out
     */
    record Entry(
            int row,
            String worker,
            String time,
            @Nullable String site,
            @Nullable String mark,
            Cell workload,
            boolean leaving) {}

    Sample sample();

    Labels labels();

    /** The columns of each field. */
    Map<String, List<Integer>> places();

    /** Where each field stands, as an option would say it. */
    default Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        places().forEach((field, places) -> columns.put(field, labels().name(places)));
        return columns;
    }

    /** It goes between "Read" and the list of columns. */
    default String manner() {
        return "";
    }

    /** Whether it says who stayed away, as well as who came. */
    default boolean hasMarks() {
        return places().containsKey(Fields.PRESENT);
    }

    /** Warnings that its layout may mean something else. */
    default List<String> doubts() {
        return List.of();
    }

    /** Gets each row that is not blank in turn, and gives its entries. A fault of the row is an {@link InvalidInput}. */
    Function<Grid.Line, List<Entry>> reader();

    static String cell(Grid.Line line, int place) {
        Cell cell = line.at(place);
        return cell.type() == Cell.Type.ERROR || Words.saysNothing(cell.text()) ? "" : cell.text();
    }

    /** The time of a register's cell. A mark that is a time of day says when the worker came. */
    static String timeOf(String day, String mark) {
        return mark.indexOf(':') > 0 && ExportTimes.clock(mark).isPresent()
                ? ExportTimes.join(List.of(day, mark))
                : day;
    }
}
