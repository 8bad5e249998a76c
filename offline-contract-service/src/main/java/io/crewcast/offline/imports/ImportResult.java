package io.crewcast.offline.imports;

import io.crewcast.platform.tables.TableReport;
import java.util.List;

/** What an import understood and did, or in a dry run would do. */
public record ImportResult(boolean dryRun, List<ImportedTable> tables) {
    /** Of the rows, {@code changed} were new or different; for capabilities, it counts tasks. */
    public record ImportedTable(String table, int rows, int changed, TableReport report) {}
}
