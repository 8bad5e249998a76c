package io.crewcast.offline.imports;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An import that changed something.
 *
 * @param id the import's id
 * @param at when it was made, in UTC
 * @param by the operator who made it, as the subject of the token
 * @param files the files that it read
 * @param options its parameters, and for an export each guess too, with which another such file is read in the same way
 * @param headers the headers of its export; null if it had no export
 * @param undoneAt when it was undone, in UTC; null unless it was
 * @param kept what undoing it left as it was, and why
 */
public record PastImport(
        String id,
        Instant at,
        String by,
        List<ImportedFile> files,
        Map<String, String> options,
        @Nullable List<String> headers,
        @Nullable Instant undoneAt,
        List<String> kept) {
    /**
     * One file of a past import.
     *
     * @param table the table that it held, such as workers
     * @param name the file's name
     * @param rows how many rows were read
     * @param changed how many rows were new or different; for capabilities, how many tasks
     */
    public record ImportedFile(String table, String name, int rows, int changed) {}
}
