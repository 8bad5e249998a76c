package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ManualTest {
    @ParameterizedTest
    @EnumSource(Table.class)
    void theManualDescribesEveryColumn(Table table) throws IOException {
        String manual = Files.readString(Path.of("../docs/tables.md"));
        String section =
                manual.substring(manual.indexOf("### " + table.label())).split("\n#", 2)[0];

        assertThat(table.columns())
                .allSatisfy(column -> assertThat(section).containsPattern("\\b" + column.name() + "\\b"));
    }
}
