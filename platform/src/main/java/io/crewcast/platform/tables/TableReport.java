package io.crewcast.platform.tables;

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
        List<Problem> problems) {

    /** The format is csv, tsv or xlsx. Text has an encoding and a delimiter, and a workbook a sheet. */
    public record Source(
            String format,
            @Nullable String encoding,
            @Nullable String delimiter,
            @Nullable String sheet) {}

    /** The message is a whole sentence, which names the column if the fault lies in one. */
    public record Problem(int row, @Nullable String column, String message) {}
}
