package io.crewcast.platform.tables;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a table, for the operator to confirm.
 *
 * @param table the table's name, such as workers
 * @param source the kind of file that it was read from
 * @param headerRow the row of the header, as a spreadsheet numbers it
 * @param columns the columns that were recognised
 * @param ignoredColumns the headers that were not recognised
 * @param rows how many rows hold data, sound or not
 * @param repeatedRows how many rows are exact repeats of an earlier one. These count once.
 * @param samples the first rows as they were understood, by column
 * @param warnings what was doubtful but did not stop the reading, in sentences
 * @param problemCount how many problems were found
 * @param problems the first hundred problems
 * @param export what was understood of an export, whose presences and absences are then the {@code rows}; null for any
 *     other file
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
     * @param summary what was understood, in sentences
     * @param register whether the file has a row for each worker, and dates across the top
     * @param headers the file's headers, by position. Each is empty in a file with no header, as are a register's
     *     dates.
     * @param preview the file's first rows, as they stand
     * @param options the parameters that read another such file in the same way
     * @param sites the ids of the sites that it holds
     * @param workers how many workers it holds
     * @param rounds how many rounds it holds
     * @param presences how many times a worker was present at a round
     * @param from the date of its first round; null if it has none
     * @param to the date of its last round; null if it has none
     * @param rowsWithoutWorker how many rows named no worker
     * @param marks the marks that were found, and how each was taken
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

    /**
     * How one mark of an export was understood.
     *
     * @param mark the mark, such as P
     * @param meaning its meaning by the file's own key; null if the file gives none
     * @param count how often it occurs
     * @param present whether it was taken for presence
     */
    public record MarkTaken(String mark, @Nullable String meaning, int count, boolean present) {}

    /**
     * The kind of file that a table was read from.
     *
     * @param format one of csv, tsv, xlsx, xls and ods
     * @param encoding the encoding of a text file; null for a workbook
     * @param delimiter what separates the cells of a text file; null for a workbook
     * @param sheet the sheet of a workbook; null for a text file
     */
    public record Source(
            String format,
            @Nullable String encoding,
            @Nullable String delimiter,
            @Nullable String sheet) {}

    /**
     * A fault in an imported table.
     *
     * @param row the row, as a spreadsheet numbers it
     * @param column the column; null unless the fault lies in one
     * @param message a whole sentence, which names the column if the fault lies in one
     */
    public record Problem(int row, @Nullable String column, String message) {}
}
