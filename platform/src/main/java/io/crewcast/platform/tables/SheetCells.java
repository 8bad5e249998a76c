package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Reads a workbook's cells as what they show: a date, a percentage, or an id padded to 007. */
final class SheetCells {
    /** All that a spreadsheet keeps. Further digits are noise from binary fractions. */
    private static final MathContext PRECISION = new MathContext(15);

    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final int LAST_SERIAL_DAY = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[ymdh]", Pattern.CASE_INSENSITIVE);
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");

    private final boolean countsFrom1904;
    private final Map<String, String> codesByFormat = new HashMap<>();

    SheetCells(boolean countsFrom1904) {
        this.countsFrom1904 = countsFrom1904;
    }

    Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        if (cell.getType() == CellType.ERROR) {
            return new Cell(requireNonNullElse(cell.getRawValue(), "#VALUE!"), Cell.Type.ERROR);
        }
        Object value = cell.getValue();
        if (value == null) {
            return cell.getFormula() == null ? Cell.EMPTY : new Cell("=" + cell.getFormula(), Cell.Type.ERROR);
        }
        if (value instanceof BigDecimal number && Math.abs(number.scale()) < 400) {
            return number(
                    number,
                    requireNonNullElse(cell.getDataFormatId(), 0),
                    requireNonNullElse(cell.getDataFormatString(), ""));
        }
        return Cell.typed(value.toString());
    }

    private Cell number(BigDecimal number, int formatId, String format) {
        String codes = codesByFormat.computeIfAbsent(
                format, all -> LITERALS.matcher(all).replaceAll(""));
        boolean date =
                (formatId >= 14 && formatId <= 22) || DATE_CODES.matcher(codes).find();
        if (date && number.signum() >= 0 && number.doubleValue() < LAST_SERIAL_DAY) {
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
}
