package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.platform.tables.ReadOptions.DecimalMark;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Numbers;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import io.crewcast.platform.tables.internal.layouts.Conventions;
import io.crewcast.platform.tables.internal.layouts.Header;
import io.crewcast.platform.tables.internal.layouts.Located;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a cell as its column's kind. The file is surveyed only once a cell turns out to have two meanings. */
final class CellReader {

    private static final Set<String> NO_VALUE = Set.of("na", "nan", "none", "nat");

    private final Located table;
    private final ReadOptions options;
    private final Map<Integer, Memo<Optional<Object>>> memos = new HashMap<>();
    private @Nullable Conventions conventions;

    CellReader(Located table, ReadOptions options) {
        this.table = table;
        this.options = options;
    }

    /** Null for an empty cell of an optional column. */
    @Nullable
    Object read(Header.Match match, Cell cell) {
        Optional<Object> value = cell.type() == Cell.Type.TEXT
                ? memos.computeIfAbsent(match.place(), place -> new Memo<>())
                        .get(cell.text(), text -> value(match, cell))
                : value(match, cell);
        if (value.isEmpty() && match.column().required()) {
            throw new InvalidInput(match.column().name(), "is empty");
        }
        return value.orElse(null);
    }

    private Optional<Object> value(Header.Match match, Cell cell) {
        Column column = match.column();
        String name = column.name();
        if (cell.isEmpty() || (!column.required() && saysNothing(column, cell.text()))) {
            return Optional.empty();
        }
        if (cell.type() == Cell.Type.ERROR) {
            throw Words.refusal(
                    name, cell.text(), "a formula must have a result. Mend it, and save the workbook again");
        }
        return Optional.of(
                switch (column.kind()) {
                    case TEXT -> cell.text();
                    case NUMBER -> Require.finite(name, number(match, cell).doubleValue());
                    case WHOLE -> whole(name, cell.text(), number(match, cell));
                    case MONEY -> money(name, cell.text(), number(match, cell));
                    case YES_NO -> Words.yesOrNo(name, cell.text());
                    case DATE -> time(name, cell.text()).local().toLocalDate();
                    case TIME -> time(name, cell.text());
                });
    }

    private static boolean saysNothing(Column column, String text) {
        String word = text.toLowerCase(Locale.ROOT);
        // NA may well be the name of a site.
        return Words.saysNothing(text)
                || (NO_VALUE.contains(word) && !column.name().startsWith("site"));
    }

    private BigDecimal number(Header.Match match, Cell cell) {
        BigDecimal value =
                cell.type() == Cell.Type.TEXT ? typedNumber(match.column(), cell.text()) : new BigDecimal(cell.text());
        boolean scaled = cell.type() == Cell.Type.PERCENTAGE || cell.text().contains("%");
        return match.inPercent() && !scaled ? value.movePointLeft(2) : value;
    }

    private BigDecimal typedNumber(Column column, String text) {
        Numbers.Readings readings = Numbers.read(text);
        Set<DecimalMark> marks = readings.marks();
        DecimalMark asked = options.decimalMark();
        if (asked != null) {
            marks.retainAll(Set.of(asked));
        } else if (readings.differ()) {
            marks = Set.of(settleMark(column, text));
        }
        if (marks.isEmpty()) {
            throw Words.refusal(
                    column.name(),
                    text,
                    "must be a number" + (asked == null ? "" : " whose decimal mark is a " + Words.fold(asked.name())));
        }
        return requireNonNull(readings.with(marks.iterator().next()));
    }

    private DecimalMark settleMark(Column column, String text) {
        Set<DecimalMark> fitting = conventions().marks();
        if (fitting.size() == 1) {
            return fitting.iterator().next();
        }
        // A quality of 1.234 is ordinary CSV. Nobody writes a count or a price with three decimals, though.
        boolean ordinary = column.kind() == Column.Kind.NUMBER
                && text.contains(".")
                && !";".equals(table.grid().source().delimiter());
        if (ordinary && !fitting.isEmpty()) {
            return DecimalMark.POINT;
        }
        throw Words.refusal(
                column.name(),
                text,
                "the file does not show whether that mark sets off decimals or thousands. Set the option "
                        + ReadOptions.DECIMAL_MARK + " to point or comma");
    }

    private WrittenTime time(String column, String text) {
        return Dates.settle(
                        column,
                        text,
                        Dates.read(text),
                        options.dateOrder(),
                        () -> conventions().orders())
                .orElseThrow(() -> Words.refusal(
                        column,
                        text,
                        "the file does not show whether the day or the month comes first. Set the option "
                                + ReadOptions.DATE_ORDER + " to DMY or MDY"));
    }

    private Conventions conventions() {
        if (conventions == null) {
            conventions = Conventions.survey(table);
        }
        return conventions;
    }

    private static int whole(String column, String text, BigDecimal value) {
        try {
            return value.intValueExact();
        } catch (ArithmeticException e) {
            throw Words.refusal(column, text, "must be a whole number below two billion");
        }
    }

    private static Money money(String column, String text, BigDecimal value) {
        if (text.contains("%")) {
            throw Words.refusal(column, text, "must be an amount of money");
        }
        try {
            // A program that prints 0.30000000000000004 means 30 cents.
            return Money.of(value.round(new MathContext(15)));
        } catch (InvalidInput e) {
            throw new InvalidInput(column, e.problem());
        }
    }
}
