package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.Column;
import io.crewcast.platform.tables.ReadOptions.DateOrder;
import io.crewcast.platform.tables.ReadOptions.DecimalMark;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Numbers;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.Set;

/**
 * The decimal marks and date orders that fit every cell of a file. One 25/12/2024 settles each 03/04/2024, however far
 * down it stands.
 */
public record Conventions(Set<DecimalMark> marks, Set<DateOrder> orders) {
    public static Conventions survey(Located table) {
        Conventions left = new Conventions(EnumSet.allOf(DecimalMark.class), EnumSet.allOf(DateOrder.class));
        Memo<Set<DateOrder>> dates = new Memo<>();
        try (Grid.Cursor cursor = table.grid().open()) {
            for (Grid.Line line; (line = cursor.next()) != null && line.number() <= TableReader.MOST_ROWS; ) {
                if (table.header().isData(line)) {
                    for (Header.Match match : table.header().matches()) {
                        left.weigh(match.column().kind(), line.at(match.place()), dates);
                    }
                }
            }
        } catch (InvalidInput damage) {
            // The reader reports this when it gets there. The rows before it are all the evidence there is.
            return left;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return left;
    }

    private void weigh(Column.Kind kind, Cell cell, Memo<Set<DateOrder>> dates) {
        if (cell.type() == Cell.Type.TEXT) {
            switch (kind) {
                case NUMBER, WHOLE, MONEY ->
                    narrow(marks, Numbers.read(cell.text()).marks());
                case DATE, TIME ->
                    narrow(
                            orders,
                            dates.get(cell.text(), text -> Dates.read(text).keySet()));
                case TEXT, YES_NO -> {}
            }
        }
    }

    /** A cell that fits no convention is a fault of its own, and says nothing about the rest. */
    public static <C> void narrow(Set<C> left, Set<C> fitting) {
        if (!fitting.isEmpty()) {
            left.retainAll(fitting);
        }
    }
}
