package io.crewcast.platform.tables.internal.formats;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.cells.Cell;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
record XlsxSheet(Opener opener, String sheet) implements Grid {
    interface Opener {
        ReadableWorkbook open() throws IOException;
    }

    @Override
    public TableReport.Source source() {
        return new TableReport.Source("xlsx", null, null, sheet);
    }

    @Override
    public Cursor open() throws IOException {
        ReadableWorkbook workbook = opener.open();
        SheetCells cells = new SheetCells(workbook.isDate1904());
        return new Cursor() {
            private @Nullable Iterator<Row> rows;

            @Override
            public @Nullable Line next() {
                try {
                    if (rows == null) {
                        rows = workbook.findSheet(sheet)
                                .orElseThrow()
                                .openStream()
                                .iterator();
                    }
                    if (!rows.hasNext()) {
                        return null;
                    }
                    var row = rows.next();
                    return new Line(
                            row.getRowNum(),
                            row.stream().map(cell -> read(cell, cells)).toList());
                } catch (IOException | RuntimeException e) {
                    throw Grids.damaged("xlsx");
                }
            }

            @Override
            public void close() throws IOException {
                workbook.close();
            }
        };
    }

    private static Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell, SheetCells cells) {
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
        int formatId = requireNonNullElse(cell.getDataFormatId(), 0);
        String format = requireNonNullElse(cell.getDataFormatString(), "");
        return value instanceof BigDecimal number && Math.abs(number.scale()) < 400
                ? cells.number(number, formatId, format)
                : cells.text(value.toString(), formatId, format);
    }
}
