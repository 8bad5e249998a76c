package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Presence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of exports share. */
abstract class ExportReading {
    /** What each layout holds. The days are such that only a file's own evidence says which number is the month. */
    static final List<String> CAME = List.of("2026-03-12 ann", "2026-03-12 bo", "2026-03-13 ann", "2026-03-16 bo");

    @TempDir
    Path folder;

    TableReport report;

    /** The file gives the usual presences, and does so again with the options that its report offers for the next. */
    void assertReadTwice(Path file, String options) {
        assertThat(came(file, options(options))).isEqualTo(CAME);
        assertThat(report.export().summary().get(0))
                .startsWith("4 presences of 2 workers in 3 rounds, from 2026-03-12 to 2026-03-16");
        assertThat(came(file, ReadOptions.parse(report.export().options()::get)))
                .isEqualTo(CAME);
    }

    static ReadOptions options(String query) {
        Map<String, String> given = new HashMap<>();
        Stream.of(query.split("&", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> given.merge(pair[0], pair[1], (one, other) -> one + "\n" + other));
        return ReadOptions.parse(given::get);
    }

    Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("export"), text);
    }

    List<String> came(Path file, ReadOptions options) {
        return read(file, options).stream()
                .filter(Presence::present)
                .map(row -> row.roundStart().toLocalDate() + " " + row.worker())
                .sorted()
                .toList();
    }

    List<Presence> read(Path file, ReadOptions options) {
        return read(TableReader.export(file, "export", options));
    }

    List<Presence> read(TableReader<Presence> opened) {
        try (opened) {
            List<Presence> rows =
                    opened.next(Integer.MAX_VALUE).stream().map(Row::value).toList();
            report = opened.report();
            opened.requireClean();
            return rows;
        }
    }
}
