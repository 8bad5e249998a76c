package io.crewcast.platform.tables;

import io.crewcast.engine.core.internal.NotPromised;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which a spreadsheet takes nobody's text for a formula. The table reader undoes the escape. */
public final class CsvExport {
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[-=+@\\t\\r].*", Pattern.DOTALL);

    private CsvExport() {}

    /** One line, with its ending. Null is an empty cell. */
    public static String line(@Nullable Object... cells) {
        Object[] shown = new Object[cells.length];
        for (int i = 0; i < cells.length; i++) {
            shown[i] = cells[i] instanceof String text && FORMULA.matcher(text).matches() ? "'" + text : show(cells[i]);
        }
        return CSVFormat.RFC4180.format(shown) + "\r\n";
    }

    @NotPromised
    public static String show(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return Objects.toString(value, "");
    }

    /** Also reads {@code ="007"}, which is how other programs keep an id's zeros. */
    @NotPromised
    public static String restore(String text) {
        if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 2) {
            return text.substring(2, text.length() - 1);
        }
        return text.startsWith("'") && FORMULA.matcher(text).matches() ? text.substring(1) : text;
    }
}
