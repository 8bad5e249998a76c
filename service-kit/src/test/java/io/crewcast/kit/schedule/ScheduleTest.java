package io.crewcast.kit.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.platform.json.Json;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static Site site(String cron) {
        ObjectNode given = Json.MAPPER.createObjectNode().put("schedule", cron).put("timeZone", "Europe/Paris");
        return Json.readOver(Site.named("s"), given, Site.class);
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
