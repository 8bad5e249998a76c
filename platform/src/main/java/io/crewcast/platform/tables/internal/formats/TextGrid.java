package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.CsvExport;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.cells.Cell;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
record TextGrid(Path file, Charset encoding, char delimiter) implements Grid {
    private static final int LONGEST_ROW = 1 << 20;

    /** One reading of the file for each delimiter. Its header decides among them. */
    static List<Grid> readings(Path file, Charset encoding) throws IOException {
        if (Files.size(file) > TableReader.MOST_ROWS && countRows(file, encoding) > TableReader.MOST_ROWS) {
            throw Grids.tooManyRows();
        }
        return Stream.of(',', ';', '\t', '|')
                .<Grid>map(mark -> new TextGrid(file, encoding, mark))
                .toList();
    }

    /** The line ends outside quotes. It takes a moment, where reading so many rows would take a minute. */
    private static long countRows(Path file, Charset encoding) throws IOException {
        long rows = 0;
        boolean quoted = false;
        char[] buffer = new char[1 << 16];
        try (Reader text = Files.newBufferedReader(file, encoding)) {
            for (int length; (length = text.read(buffer)) > 0; ) {
                for (int i = 0; i < length; i++) {
                    quoted ^= buffer[i] == '"';
                    rows += buffer[i] == '\n' && !quoted ? 1 : 0;
                }
            }
        }
        return rows;
    }

    @Override
    public TableReport.Source source() {
        return new TableReport.Source(
                delimiter == '\t' ? "tsv" : "csv", encoding.name(), String.valueOf(delimiter), null);
    }

    @Override
    public Cursor open() throws IOException {
        BufferedReader text = Files.newBufferedReader(file, encoding);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        RowMeter meter = new RowMeter(text);
        CSVParser parser = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(meter);
        Iterator<CSVRecord> records = parser.iterator();
        return new Cursor() {
            @Override
            public @Nullable Line next() {
                meter.read = 0;
                try {
                    return records.hasNext() ? line(records.next()) : null;
                } catch (UncheckedIOException e) {
                    throw new InvalidInput(
                            "the row",
                            "opens a quote that is never closed, or is longer than " + LONGEST_ROW + " characters");
                }
            }

            @Override
            public void close() throws IOException {
                parser.close();
            }
        };
    }

    private static Line line(CSVRecord record) {
        List<Cell> cells = new ArrayList<>(record.size());
        for (String text : record.values()) {
            cells.add(Cell.typed(CsvExport.restore(text)));
        }
        return new Line((int) record.getRecordNumber(), cells);
    }

    /** Keeps a stray quote from pulling the rest of a large file into one cell. */
    private static final class RowMeter extends FilterReader {
        private int read;

        RowMeter(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (read > LONGEST_ROW) {
                throw new IOException("The row is too long");
            }
            int count = super.read(buffer, offset, length);
            read += count;
            return count;
        }
    }
}
