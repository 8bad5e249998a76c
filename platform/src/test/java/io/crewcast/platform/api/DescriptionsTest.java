package io.crewcast.platform.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.platform.events.AuditEntry;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class DescriptionsTest {
    private record Bare(String site, @Nullable String worker, OffsetDateTime startsAt, int round) {}

    @Test
    void aCommonFieldNeedsItsNameAndItsType() {
        assertThat(of(Bare.class, "site")).contains("The site's id.");
        assertThat(of(Bare.class, "worker")).as("null needs explaining").isEmpty();
        assertThat(of(Bare.class, "startsAt")).as("it is not in UTC").isEmpty();
        assertThat(of(Bare.class, "round")).as("it is no id").isEmpty();
    }

    @Test
    void aParamBecomesAPlainSentence() {
        assertThat(of(AuditEntry.class, "action")).contains("What was done.");
        assertThat(of(Contract.class, "task").orElseThrow()).contains("one of its tasks at");
    }

    @Test
    void aClassIsDescribedByItsFirstSentenceWithLinksAsText() throws ClassNotFoundException {
        assertThat(Descriptions.of(Class.forName("io.crewcast.platform.json.EngineTypes"))
                        .orElseThrow())
                .endsWith("its StoredAs name as type.");
    }

    private static Optional<String> of(Class<?> record, String name) {
        return Descriptions.of(Stream.of(record.getRecordComponents())
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .orElseThrow());
    }
}
