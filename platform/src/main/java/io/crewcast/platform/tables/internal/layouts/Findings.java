package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.CsvExport;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader notices on its way through a table. */
public final class Findings {
    public static final int MOST_PROBLEMS = 100;
    private static final int SAMPLES = 5;

    private final List<TableReport.Problem> problems = new ArrayList<>();
    private final List<Map<String, String>> samples = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int problemCount;
    private int repeats;

    private @Nullable ExportFile exported;
    private TableReport.@Nullable Export export;

    public void understood(ExportFile file, TableReport.Export understanding) {
        exported = file;
        export = understanding;
    }

    public boolean isClean() {
        return problemCount == 0;
    }

    public void problem(int row, @Nullable String column, String message) {
        if (problemCount++ < MOST_PROBLEMS) {
            problems.add(new TableReport.Problem(row, column, message));
        }
    }

    /** Counts problems for which the list has no room. */
    public void unlisted(int count) {
        problemCount += count;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public void repeat() {
        repeats++;
    }

    public void sample(Header header, @Nullable Object[] values) {
        if (samples.size() < SAMPLES) {
            Map<String, String> sample = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                sample.put(header.matches().get(i).column().name(), Words.shorten(show(values[i])));
            }
            samples.add(sample);
        }
    }

    private static String show(@Nullable Object value) {
        return value instanceof WrittenTime time
                ? time.local() + Objects.toString(time.zone(), "")
                : CsvExport.show(value);
    }

    public TableReport report(Located table, String name, int rows) {
        Header header = table.header();
        return new TableReport(
                name,
                table.grid().source(),
                exported == null
                        ? header.line().number()
                        : exported.found().labels().row(),
                header.matches().stream().map(match -> match.column().name()).toList(),
                header.ignored(),
                rows,
                repeats,
                List.copyOf(samples),
                List.copyOf(warnings),
                problemCount,
                problems.stream()
                        .sorted(Comparator.comparing(TableReport.Problem::row))
                        .toList(),
                export);
    }
}
