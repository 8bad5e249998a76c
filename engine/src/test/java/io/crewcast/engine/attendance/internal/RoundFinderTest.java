package io.crewcast.engine.attendance.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.internal.Sites;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundFinderTest {
    private static final Instant PLAYED = Instant.parse("2026-03-01T17:00:37.412Z");
    private static final Instant IMPORTED = Instant.parse("2026-03-01T17:05:00Z");

    @ParameterizedTest
    @CsvSource({
        "2026-03-01T17:00:37Z, true",
        "2026-03-01T18:00+01:00, true",
        "2026-03-01T16:55Z, true",
        "2026-03-01T00:00+01:00, true",
        "2026-03-01T17:05Z, false",
        "2026-03-01T17:30Z, false",
        "2026-03-02T00:00+01:00, false"
    })
    void aWrittenTimeMeansThePlayedRoundThatItIsClosestToSaying(OffsetDateTime written, boolean meansIt) {
        RoundFinder finder =
                new RoundFinder(Sites.in(ZoneId.of("Europe/Paris"), null), List.of(PLAYED), List.of(PLAYED, IMPORTED));
        assertThat(finder.meant(written).toInstant()).isEqualTo(meansIt ? PLAYED : written.toInstant());
    }
}
