package io.crewcast.platform.tables;

import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
record SheetGrid(Path file, String sheet) implements Grid {
    private static final long MEGABYTE = 1 << 20;
    private static final long MOST_UNPACKED = 512 * MEGABYTE;

    /** Sheets are streamed, but shared strings and styles are held in memory. */
    private static final long MOST_HELD = 64 * MEGABYTE;

    private static final String DAMAGED = "is not a readable xlsx workbook. Save it again as xlsx or CSV";

    /** The sheet that was asked for, or else every visible one. */
    static List<Grid> readings(Path file, @Nullable String asked) {
        List<Sheet> sheets;
        try (ReadableWorkbook workbook = openWithinLimits(file)) {
            sheets = workbook.getSheets().toList();
        } catch (InvalidInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInput("the file", DAMAGED);
        }
        List<Grid> chosen = sheets.stream()
                .filter(sheet -> asked == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : asked.equalsIgnoreCase(sheet.getName()))
                .<Grid>map(sheet -> new SheetGrid(file, sheet.getName()))
                .toList();
        if (chosen.isEmpty()) {
            throw new InvalidInput(
                    ReadOptions.SHEET,
                    "must be one of " + sheets.stream().map(Sheet::getName).toList());
        }
        return chosen;
    }

    /** Counts what really unpacks, because the sizes that an archive declares can be wrong. */
    private static ReadableWorkbook openWithinLimits(Path file) throws IOException {
        long unpacked = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                boolean streamed = entry.getName().contains("worksheets/")
                        || entry.getName().contains("media/");
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                        unpacked += count;
                        held += streamed ? 0 : count;
                        if (unpacked > MOST_UNPACKED || held > MOST_HELD) {
                            throw new InvalidInput(
                                    "the file",
                                    "unpacks to more than %d MB, or %d MB of text and styles. Save it as CSV"
                                            .formatted(MOST_UNPACKED / MEGABYTE, MOST_HELD / MEGABYTE));
                        }
                    }
                }
            }
        }
        return new ReadableWorkbook(file.toFile());
    }

    @Override
    public TableReport.Source source() {
        return new TableReport.Source("xlsx", null, null, sheet);
    }

    @Override
    public Cursor open() throws IOException {
        ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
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
                            row.getRowNum(), row.stream().map(cells::read).toList());
                } catch (IOException | RuntimeException e) {
                    throw new InvalidInput("the file", DAMAGED);
                }
            }

            @Override
            public void close() throws IOException {
                workbook.close();
            }
        };
    }
}
