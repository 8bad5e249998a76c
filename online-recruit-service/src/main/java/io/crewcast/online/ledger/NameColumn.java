package io.crewcast.online.ledger;

import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.tables.CsvExport;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the lines of a file. Programs rely on its columns, so the workers' names are added only when they are asked for. */
record NameColumn(boolean wanted, Map<String, String> names) {
    static NameColumn of(Database database, boolean wanted) {
        return new NameColumn(wanted, wanted ? database.call(Catalogue::names) : Map.of());
    }

    String header(@Nullable Object... cells) {
        return line(cells, "name");
    }

    String row(@Nullable String worker, @Nullable Object... cells) {
        return line(cells, worker == null ? null : names.get(worker));
    }

    private String line(@Nullable Object[] cells, @Nullable String last) {
        return CsvExport.line(
                wanted ? Stream.concat(Arrays.stream(cells), Stream.of(last)).toArray() : cells);
    }
}
