package io.crewcast.engine.catalogue.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Site;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static Site site(String cron) {
        return Sites.scheduled("s", cron, 60);
    }

    @Test
    void roundsKeepTheirLocalHourWhenTheClocksChange() {
        Schedule schedule = Schedule.of(site("0 18 * * *")).orElseThrow();
        assertThat(schedule.between(Instant.parse("2026-03-28T00:00:00.123Z"), Instant.parse("2026-03-29T16:00:00Z")))
                .containsExactly(Instant.parse("2026-03-28T17:00:00Z"), Instant.parse("2026-03-29T16:00:00Z"));
    }

    @Test
    void aBadExpressionNamesTheField() {
        assertThatThrownBy(() -> Schedule.of(site("hourly"))).hasMessageStartingWith("schedule is 'hourly'");
    }
}
