package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.exports.Conversion;
import io.crewcast.platform.tables.internal.formats.Encodings;
import io.crewcast.platform.tables.internal.formats.Grid;
import io.crewcast.platform.tables.internal.formats.Grids;
import io.crewcast.platform.tables.internal.layouts.ExportFile;
import io.crewcast.platform.tables.internal.layouts.Findings;
import io.crewcast.platform.tables.internal.layouts.Header;
import io.crewcast.platform.tables.internal.layouts.Located;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Streams one table's rows as records, whatever the file's format. A row with a problem is left out and reported, so
 * whoever stores rows must check {@link #requireClean()} or the report before committing them.
 */
public final class TableReader<T> implements AutoCloseable {
    public static final int MOST_ROWS = 3_000_000;
    private static final int PROBLEMS_IN_A_MESSAGE = 5;

    private final String name;
    private final Layout<T> layout;
    private final Located table;
    private final Grid.Cursor cursor;
    private final CellReader cells;
    private final Findings findings;
    private final Predicate<T> wanted;
    private final SeenRows seen = new SeenRows();
    private final Map<String, Integer> places = new HashMap<>();
    private int lastRow;
    private int rowsRead;
    private boolean ended;

    private TableReader(
            String name, Layout<T> layout, Located table, ReadOptions options, Findings findings, Predicate<T> wanted)
            throws IOException {
        this.name = name;
        this.layout = layout;
        this.table = table;
        this.cursor = table.grid().open();
        this.cells = new CellReader(table, options);
        this.findings = findings;
        this.wanted = wanted;
        table.header().matches().forEach(match -> places.put(match.column().name(), places.size()));
        if (options.encoding() == null
                && Encodings.WINDOWS_1252.name().equals(table.grid().source().encoding())) {
            findings.warn(
                    "The file is not UTF-8, and was read as windows-1252. If letters look wrong, set the option encoding.");
        }
    }

    /** The name stands for the file in messages. Throws {@link InvalidInput} if the file holds no such table. */
    public static <T> TableReader<T> open(Path file, String name, Layout<T> layout, ReadOptions options) {
        return opening(
                name,
                () -> new TableReader<>(
                        name, layout, Located.in(file, layout, options), options, new Findings(), row -> true));
    }

    /** History in its own columns, or else, or if the options say so, from an export. Stray dates are left out of either. */
    public static TableReader<Presence> history(Path file, String name, ReadOptions options, Zones zones) {
        Layout<Presence> layout = Layouts.history(zones);
        return opening(name, () -> {
            if (options.export().asksToConvert()) {
                return converted(ExportFile.of(file, options), name, options, zones, null);
            }
            Located table;
            try {
                table = Located.in(file, layout, options);
            } catch (InvalidInput notOurs) {
                ExportFile export = ExportFile.of(file, options);
                if (export.found().labels().first("roundstart").isPresent()
                        || export.found().sample().lines().size() < 2) {
                    throw notOurs;
                }
                return converted(export, name, options, zones, null);
            }
            Findings findings = new Findings();
            return new TableReader<>(
                    name, layout, table, options, findings, HistorySurvey.of(table, options, findings::warn));
        });
    }

    /** History from an export, whatever its columns. Rows whose site nothing names are at the site {@code main}. */
    public static TableReader<Presence> export(Path file, String name, ReadOptions options) {
        return opening(name, () -> converted(ExportFile.of(file, options), name, options, Zones.NONE, "main"));
    }

    private static TableReader<Presence> converted(
            ExportFile file, String name, ReadOptions options, Zones zones, @Nullable String usualSite)
            throws IOException {
        Findings findings = new Findings();
        Located table = Conversion.of(file, options, zones, usualSite, findings);
        return new TableReader<>(
                name,
                Layout.of(
                        Table.HISTORY.label(),
                        Table.HISTORY.columns(),
                        Layouts.history(zones).reader()),
                table,
                options,
                findings,
                row -> true);
    }

    private interface Opening<T> {
        TableReader<T> open() throws IOException;
    }

    private static <T> TableReader<T> opening(String name, Opening<T> reader) {
        try {
            return reader.open();
        } catch (InvalidInput e) {
            throw new InvalidInput(name + ":", e.field() + " " + e.problem());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every row, or an {@link InvalidInput} that names the first problems. */
    public static <T> List<T> readAll(Path file, Layout<T> layout, ReadOptions options) {
        try (TableReader<T> reader = open(file, String.valueOf(file.getFileName()), layout, options)) {
            List<T> values =
                    reader.next(Integer.MAX_VALUE).stream().map(Row::value).toList();
            reader.requireClean();
            return values;
        }
    }

    /** Up to this many sound rows; none once the table has ended. */
    public List<Row<T>> next(int most) {
        List<Row<T>> rows = new ArrayList<>();
        for (Grid.Line line; rows.size() < most && (line = nextLine()) != null; ) {
            if (rowsRead > 0 && table.header().isTotals(line)) {
                findings.warn("Rows of totals were skipped.");
            } else if (table.header().isData(line)) {
                rowsRead++;
                T value = read(line);
                if (value != null && wanted.test(value) && isNew(line.number(), value)) {
                    rows.add(new Row<>(line.number(), value));
                }
            }
        }
        return rows;
    }

    /** Adds a problem that only the caller can see. It continues a sentence that starts with the column. */
    public void reject(int row, String column, String problem) {
        findings.problem(row, column, column + " " + problem);
    }

    public int rowsRead() {
        return rowsRead;
    }

    public TableReport report() {
        return findings.report(table, layout.name(), rowsRead);
    }

    public void requireClean() {
        TableReport report = report();
        if (report.problemCount() > 0) {
            TableReport.Problem first = report.problems().get(0);
            StringBuilder message = new StringBuilder(first.message());
            report.problems().stream()
                    .limit(PROBLEMS_IN_A_MESSAGE)
                    .skip(1)
                    .forEach(problem -> message.append("\n")
                            .append(place(problem))
                            .append(" ")
                            .append(problem.message()));
            if (report.problemCount() > PROBLEMS_IN_A_MESSAGE) {
                message.append("\nand ")
                        .append(report.problemCount() - PROBLEMS_IN_A_MESSAGE)
                        .append(" more");
            }
            throw new InvalidInput(place(first), message.toString());
        }
    }

    @Override
    public void close() {
        try {
            cursor.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String place(TableReport.Problem problem) {
        return name + ", row " + problem.row() + ":";
    }

    private Grid.@Nullable Line nextLine() {
        try {
            Grid.Line line = ended ? null : cursor.next();
            ended = line == null;
            lastRow = line == null ? lastRow : line.number();
            if (lastRow > MOST_ROWS && !ended) {
                throw Grids.tooManyRows();
            }
            return line;
        } catch (InvalidInput e) {
            ended = true;
            findings.problem(lastRow + 1, null, e.field() + " " + e.problem());
            return null;
        }
    }

    private @Nullable T read(Grid.Line line) {
        if (table.grid().isText()
                && !line.blankFrom(table.header().line().cells().size())) {
            findings.problem(
                    line.number(),
                    null,
                    "the row has more cells than the header. Put quotes around a value that holds the delimiter");
            return null;
        }
        List<Header.Match> matches = table.header().matches();
        @Nullable Object[] values = new Object[matches.size()];
        boolean sound = true;
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = cells.read(matches.get(i), line.at(matches.get(i).place()));
            } catch (InvalidInput e) {
                reject(line.number(), e.field(), e.problem());
                sound = false;
            }
        }
        return sound ? assemble(line.number(), values) : null;
    }

    private @Nullable T assemble(int row, @Nullable Object[] values) {
        try {
            T value = layout.reader().apply(new Values(places, values, findings::warn));
            findings.sample(table.header(), values);
            return value;
        } catch (InvalidInput e) {
            // A record speaks of maxShortfallRisk, and its table of max_shortfall_risk.
            String column = layout.columns().stream()
                    .map(Column::name)
                    .filter(known -> Words.fold(known).equals(Words.fold(e.field())))
                    .findFirst()
                    .orElse(e.field());
            reject(row, column, e.problem());
            return null;
        }
    }

    private boolean isNew(int row, T value) {
        Layout.Key<T> key = layout.key();
        if (key == null) {
            return true;
        }
        SeenRows.Earlier earlier = seen.add(key.parts().apply(value), row, value.hashCode());
        if (earlier != null && earlier.identical()) {
            findings.repeat();
        } else if (earlier != null) {
            findings.problem(
                    row, null, "row " + earlier.row() + " has the same " + key.label() + ", with other values");
        }
        return earlier == null;
    }
}
