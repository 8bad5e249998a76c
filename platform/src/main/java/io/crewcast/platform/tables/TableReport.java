package io.crewcast.platform.tables;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a table, for the operator to confirm.
 *
 * @param rows those that hold data, sound or not
 * @param repeatedRows exact repeats of an earlier row, which count once
 * @param samples the first rows as they were understood, by column
 * @param problems the first hundred of {@code problemCount}
 * @param export present where history was read from an export, whose presences and absences are then the {@code rows}
 */
public record TableReport(
        String table,
        Source source,
        int headerRow,
        List<String> columns,
        List<String> ignoredColumns,
        int rows,
        int repeatedRows,
        List<Map<String, String>> samples,
        List<String> warnings,
        int problemCount,
        List<Problem> problems,
        @Nullable Export export) {
    /** For a table in its own columns. */
    public TableReport(
            String table,
            Source source,
            int headerRow,
            List<String> columns,
            List<String> ignoredColumns,
            int rows,
            int repeatedRows,
            List<Map<String, String>> samples,
            List<String> warnings,
            int problemCount,
            List<Problem> problems) {
        this(
                table,
                source,
                headerRow,
                columns,
                ignoredColumns,
                rows,
                repeatedRows,
                samples,
                warnings,
                problemCount,
                problems,
                null);
    }

    /**
     * What was understood of an export.
     *
     * @param summary the same in sentences
     * @param register it has a row for each worker, and dates across the top
     * @param headers by position. Each is empty in a file with no header, as are a register's dates.
     * @param preview the file's first rows, as they stand
     * @param options the parameters that read another such file in the same way
     */
    public record Export(
            List<String> summary,
            boolean register,
            List<String> headers,
            List<List<String>> preview,
            Map<String, String> options,
            List<String> sites,
            int workers,
            int rounds,
            int presences,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            int rowsWithoutWorker,
            List<MarkTaken> marks) {}

    /** The meaning is from the file's own key, if it has one. */
    public record MarkTaken(String mark, @Nullable String meaning, int count, boolean present) {}

    /** The format is csv, tsv, xlsx, xls or ods. Text has an encoding and a delimiter, and a workbook a sheet. */
    public record Source(
            String format,
            @Nullable String encoding,
            @Nullable String delimiter,
            @Nullable String sheet) {}

    /** The message is a whole sentence, which names the column if the fault lies in one. */
    public record Problem(int row, @Nullable String column, String message) {}
}
