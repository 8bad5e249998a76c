package io.crewcast.platform.tables.internal.formats;

import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Dates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a workbook's cells as what they show: a date, a percentage, or an id padded to 007. */
final class SheetCells {
    /** All that a spreadsheet keeps. Further digits are noise from binary fractions. */
    private static final MathContext PRECISION = new MathContext(15);

    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final int LAST_SERIAL_DAY = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[ymdh]", Pattern.CASE_INSENSITIVE);
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");
    private static final Pattern ZULU = Pattern.compile("^([-\\d]{10}T[\\d:.]+)Z$");

    private final boolean countsFrom1904;
    private final Map<String, String> codesByFormat = new HashMap<>();

    SheetCells(boolean countsFrom1904) {
        this.countsFrom1904 = countsFrom1904;
    }

    /** A date cell has no zone, though some writers put a Z after one that they store as text. */
    Cell text(String text, int formatId, String format) {
        return Cell.typed(
                text.endsWith("Z") && isDate(formatId, format)
                        ? ZULU.matcher(text).replaceFirst("$1")
                        : text);
    }

    Cell number(double number, int formatId, String format) {
        return Double.isFinite(number)
                ? number(BigDecimal.valueOf(number), formatId, format)
                : new Cell("#NUM!", Cell.Type.ERROR);
    }

    Cell number(BigDecimal number, int formatId, String format) {
        String codes = codes(format);
        if (isDate(formatId, format) && number.signum() >= 0 && number.doubleValue() < LAST_SERIAL_DAY) {
            LocalDateTime time = Dates.fromSerial(number.doubleValue() + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
            return new Cell(time.toString(), Cell.Type.TEXT);
        }
        String text = (number.scale() > 0 ? number.round(PRECISION) : number)
                .stripTrailingZeros()
                .toPlainString();
        if (ZEROS.matcher(codes).matches() && text.chars().allMatch(Character::isDigit)) {
            text = "0".repeat(Math.max(0, codes.length() - text.length())) + text;
        }
        boolean percentage = formatId == 9 || formatId == 10 || codes.contains("%");
        return new Cell(text, percentage ? Cell.Type.PERCENTAGE : Cell.Type.NUMBER);
    }

    /** The built-in formats from 27 to 36 and from 50 to 58 are the dates of East Asia, whose codes no file holds. */
    private boolean isDate(int formatId, String format) {
        return (formatId >= 14 && formatId <= 22)
                || (format.isEmpty() && ((formatId >= 27 && formatId <= 36) || (formatId >= 50 && formatId <= 58)))
                || DATE_CODES.matcher(codes(format)).find();
    }

    private String codes(String format) {
        return codesByFormat.computeIfAbsent(
                format, all -> LITERALS.matcher(all).replaceAll(""));
    }
}
