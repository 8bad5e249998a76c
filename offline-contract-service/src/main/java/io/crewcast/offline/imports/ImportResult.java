package io.crewcast.offline.imports;

import io.crewcast.platform.tables.TableReport;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an import understood and did, or in a dry run would do.
 *
 * @param dryRun whether the files were only checked, and nothing was stored
 * @param tables the result for each table
 * @param id the id by which the import can be undone; null if it changed nothing
 * @param knownWorkers by site, how many of the workers whom its history, offers or capabilities name already had that site among their sites. It
 *     shows where a file belongs.
 */
public record ImportResult(
        boolean dryRun,
        List<ImportedTable> tables,
        @Nullable String id,
        Map<String, Long> knownWorkers) {
    /**
     * What an import did with one table.
     *
     * @param table the table's name, such as workers
     * @param rows how many rows were read
     * @param changed how many rows were new or different; for capabilities, how many tasks
     * @param report what was understood of the file
     */
    public record ImportedTable(String table, int rows, int changed, TableReport report) {}
}
