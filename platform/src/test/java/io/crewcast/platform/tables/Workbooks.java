package io.crewcast.platform.tables;

import com.github.miachm.sods.SpreadSheet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes the same sheets in each format. A sheet is its name, and then a line of cells for each row. Dates, times and numbers
 * become such cells, a ^ is merged with the cell above it, and a name that starts with a dot is hidden.
 */
enum Workbooks {
    XLSX {
        @Override
        void write(List<Page> pages, OutputStream out) throws IOException {
            try (Workbook book = new Workbook(out, "test", "1.0")) {
                for (Page page : pages) {
                    Worksheet sheet = book.newWorksheet(page.name());
                    sheet.setVisibilityState(page.hidden() ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
                    for (Entry cell : page.cells()) {
                        if (cell.value() instanceof String text) {
                            sheet.value(cell.row(), cell.column(), text);
                        } else {
                            sheet.value(cell.row(), cell.column(), cell.serial());
                            sheet.style(cell.row(), cell.column())
                                    .format(cell.format())
                                    .set();
                        }
                        if (cell.height() > 1) {
                            sheet.range(cell.row(), cell.column(), cell.row() + cell.height() - 1, cell.column())
                                    .merge();
                        }
                    }
                }
            }
        }
    },
    XLS {
        @Override
        void write(List<Page> pages, OutputStream out) throws IOException {
            try (HSSFWorkbook book = new HSSFWorkbook()) {
                for (Page page : pages) {
                    HSSFSheet sheet = book.createSheet(page.name());
                    book.setSheetHidden(book.getSheetIndex(sheet), page.hidden());
                    for (Entry cell : page.cells()) {
                        HSSFCell made = (sheet.getRow(cell.row()) == null
                                        ? sheet.createRow(cell.row())
                                        : sheet.getRow(cell.row()))
                                .createCell(cell.column());
                        if (cell.value() instanceof String text) {
                            made.setCellValue(text);
                        } else {
                            HSSFCellStyle style = book.createCellStyle();
                            style.setDataFormat(book.createDataFormat().getFormat(cell.format()));
                            made.setCellValue(cell.serial());
                            made.setCellStyle(style);
                        }
                        if (cell.height() > 1) {
                            sheet.addMergedRegion(new CellRangeAddress(
                                    cell.row(), cell.row() + cell.height() - 1, cell.column(), cell.column()));
                        }
                    }
                }
                book.write(out);
            }
        }
    },
    ODS {
        @Override
        void write(List<Page> pages, OutputStream out) throws IOException {
            SpreadSheet book = new SpreadSheet();
            for (Page page : pages) {
                var sheet = new com.github.miachm.sods.Sheet(page.name(), 40, 20);
                if (page.hidden()) {
                    sheet.hideSheet();
                }
                for (Entry cell : page.cells()) {
                    sheet.getRange(cell.row(), cell.column()).setValue(cell.value());
                    sheet.getRange(cell.row(), cell.column(), cell.height(), 1).merge();
                }
                book.appendSheet(sheet);
            }
            book.save(out);
        }
    };

    record Entry(int row, int column, int height, Object value) {
        double serial() {
            return value instanceof LocalDate day
                    ? (double) (day.toEpochDay() - LocalDate.of(1899, 12, 30).toEpochDay())
                    : value instanceof Duration time ? time.toMinutes() / 1440.0 : (Double) value;
        }

        String format() {
            return value instanceof LocalDate ? "d-mmm" : value instanceof Duration ? "h:mm" : "0.0";
        }
    }

    record Page(String name, List<List<String>> rows) {
        boolean hidden() {
            return name.startsWith(".");
        }

        List<Entry> cells() {
            return IntStream.range(0, rows.size())
                    .boxed()
                    .flatMap(row -> IntStream.range(0, rows.get(row).size())
                            .filter(column -> !at(row, column).matches("\\^?"))
                            .mapToObj(column -> new Entry(row, column, height(row, column), value(at(row, column)))))
                    .toList();
        }

        private int height(int row, int column) {
            return at(row + 1, column).equals("^") ? 1 + height(row + 1, column) : 1;
        }

        private String at(int row, int column) {
            return row < rows.size() && column < rows.get(row).size()
                    ? rows.get(row).get(column)
                    : "";
        }

        private static Object value(String text) {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text);
            } else if (text.matches("\\d\\d:\\d\\d")) {
                return Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(text));
            }
            return text.matches("[\\d.]+") ? Double.valueOf(text) : text;
        }
    }

    abstract void write(List<Page> pages, OutputStream out) throws IOException;

    Path write(Path file, String... sheets) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            write(
                    Stream.of(sheets)
                            .map(sheet -> new Page(
                                    sheet.lines().findFirst().orElseThrow(),
                                    sheet.lines()
                                            .skip(1)
                                            .map(line -> List.of(line.split(",", -1)))
                                            .toList()))
                            .toList(),
                    out);
        }
        return file;
    }
}
