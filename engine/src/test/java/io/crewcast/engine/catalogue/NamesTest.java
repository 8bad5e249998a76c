package io.crewcast.engine.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.internal.Names;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource({
        "Zoë Müller, MULL zoe",
        "Zoe, zoë",
        "Łukasz Søgård, lukasz sogard",
        "Straße, strasse",
        "İpek Işık, ipek isik",
        "Οδυσσέας, ΟΔΥΣΣΕΑΣ",
        "O’Neil, oneil",
        "山田太郎, 田太",
        "Nguyễn Đức, nguyen duc"
    })
    void anyPartIsFoundInAnyCaseAndWithoutAccents(String name, String search) {
        assertThat(Names.matching(search)).accepts(name).rejects("Someone else");
    }

    @Test
    void aSearchIsText() {
        assertThat(Stream.of("%", "_", ".*", "zoe x"))
                .noneMatch(search -> Names.matching(search).test("Zoe"));
    }

    @Test
    void aNameIsOneLineOfLimitedLengthAndIsNeverPrintedByAccident() {
        Worker worker = Worker.named("w").withName(" Zoë\n Müller ");
        assertThat(worker.name()).isEqualTo("Zoë Müller");
        assertThat(worker.withName(" ").name()).isNull();
        assertThat(worker.toString()).doesNotContain("Zoë");
        assertThatThrownBy(() -> worker.withName("x".repeat(201))).hasMessageContaining("at most 200");
    }
}
