package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.week.Weekday;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A site's week by worker, and editing one shift of a worker's availability. */
class SiteWorkersTest {
    @Test
    void hoursCountEverySiteAgainstTheLowerLimitAndPagesFollowOn() {
        MarketDay here = MarketDay.unplanned(3, Map.of("maxHoursPerWeek", 30));
        TestSite there =
                new TestSite(0, Map.of("crew", "ROSTERED", "expectedAttendance", 0.9)).withTask("count", 1, 50);
        there.operator.put(
                there.path("/shifts/late"),
                Map.of("days", List.of(here.day.getDayOfWeek()), "start", "18:00", "end", "20:30"));
        String worker = here.site.workers.get(1);
        there.patch(
                "/workers/" + worker,
                Map.of("sites", List.of(here.site.id, there.id), "maxHoursPerWeek", 20, "name", "Åsa"));
        here.book(worker);
        there.operator.post(
                there.path("/bookings"), Map.of("worker", worker, "startsAt", here.start.plus(Duration.ofHours(9))));

        String week = here.site.path("/workers?week=" + here.day);
        JsonNode first = there.operator.get(week + "&limit=2");

        assertThat(Running.texts(first.required("items"), "hoursBooked"))
                .map(Double::valueOf)
                .containsExactly(0.0, 6.5);
        assertThat(Running.texts(first.required("items"), "maxHoursPerWeek"))
                .map(Double::valueOf)
                .containsExactly(30.0, 20.0);
        assertThat(Running.texts(
                        there.operator
                                .get(week + "&cursor=" + first.required("next").asText())
                                .required("items"),
                        "id"))
                .containsExactly(here.site.workers.get(2));
        assertThat(Running.texts(there.operator.list(week + "&search=asa"), "id"))
                .containsExactly(worker);
        assertThat(Running.texts(
                        there.operator.list(here.site.path("/workers?week=" + here.day.plusDays(7))), "hoursBooked"))
                .map(Double::valueOf)
                .containsOnly(0.0);
    }

    @Test
    void droppingOneShiftKeepsAnotherSitesShiftOfThatDay() {
        MarketDay here = MarketDay.unplanned(1, Map.of());
        TestSite there = new TestSite(0, Map.of());
        Weekday day = Weekday.of(here.day.getDayOfWeek());
        there.operator.put(there.path("/shifts/late"), Map.of("days", List.of(day), "start", "18:00", "end", "20:30"));
        String worker = "/workers/" + here.site.workers.get(0);
        there.patch(worker, Map.of("sites", List.of(here.site.id, there.id)));

        there.patch(worker + "/availability", Map.of("day", day, "shift", "day", "available", false));

        assertThat(there.operator.list(here.site.path("/workers")).get(0).required("available"))
                .isEmpty();
        assertThat(there.operator
                        .list(there.path("/workers?worker=" + here.site.workers.get(0)))
                        .get(0)
                        .required("available"))
                .map(JsonNode::asText)
                .contains(day + " late");
        Running.assertProblem(
                Running.attempt(
                        there.operator, "PATCH", worker + "/availability", "{\"shift\": \"day\", \"available\": true}"),
                400,
                "day");
    }
}
