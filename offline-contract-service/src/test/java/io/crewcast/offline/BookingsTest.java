package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.core.Money;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BookingsTest {

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void anOperatorBooksAndTakesOffAndEachStepMovesTheRiskAndIsTold(CrewKind crew) {
        MarketDay market = MarketDay.signed(8, Map.of("crew", crew));
        TestSite site = market.site;
        double usual = market.risk();
        String extra = market.unbooked().get(0);

        JsonNode booking = market.book(extra);

        assertThat(market.book(extra)).as("a retry").isEqualTo(booking);
        assertThat(market.risk()).isLessThan(usual);
        assertThat(site.phone(extra).list("/me/schedule")).singleElement().satisfies(round -> {
            assertThat(round.required("contract").isNull()).isTrue();
            assertThat(round.required("booking")).isEqualTo(booking.required("id"));
            assertThat(round.required("payment"))
                    .isEqualTo(site.phone(market.booked().stream()
                                    .filter(other -> !other.equals(extra))
                                    .findFirst()
                                    .orElseThrow())
                            .list("/me/schedule")
                            .get(0)
                            .required("payment"));
        });

        site.operator.delete("/bookings/" + market.bookingOf(extra));
        assertThat(market.risk()).isEqualTo(usual);
        String contracted = market.booked().get(0);
        String id = market.bookingOf(contracted);
        site.operator.delete("/bookings/" + id);

        assertThat(market.risk()).isGreaterThan(usual);
        assertThat(texts(site.phone(contracted).list("/me/schedule"), "booking"))
                .isNotEmpty()
                .doesNotContain(id);
        assertProblem(attempt(site.operator, "DELETE", "/bookings/" + id, ""), 404, "booking");
        assertThat(texts(market.sent(Events.BOOKING, extra), "step")).containsExactly("BOOKED", "TAKEN_OFF");
        assertThat(texts(market.sent(Events.ACTIVITY, site.id), "action"))
                .containsExactly("BOOKING_MADE", "BOOKING_ENDED", "BOOKING_ENDED");
    }

    @Test
    void aBrokenRuleIsNamedAndItsOverrideIsRecorded() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        String worker = market.unbooked().get(0);
        site.patch(
                "/workers/" + worker,
                Map.of(
                        "available",
                        List.of(market.day.plusDays(1).getDayOfWeek()),
                        "maxHoursPerWeek",
                        3,
                        "daysOff",
                        List.of(market.day)));

        HttpResponse<String> refused = market.tryToBook(worker);
        site.operator.post(
                site.path("/bookings"),
                Map.of("worker", worker, "startsAt", market.start, "overrideReason", "She asked to."));

        assertProblem(refused, 409, "days_off");
        assertThat(refused.body()).contains("is not available for", "max_hours_per_week is 3", "overrideReason");
        assertThat(market.booked()).contains(worker);
        assertThat(texts(market.sent(Events.ACTIVITY, site.id), "note"))
                .filteredOn(note -> note.endsWith("The reason: She asked to."))
                .satisfiesExactly(
                        note -> assertThat(note).contains("days_off"),
                        note -> assertThat(note).contains("not available"),
                        note -> assertThat(note).contains("would work 4 hours"));
    }

    @Test
    void theRulesCountAnotherSitesBookingsAndOffersThatWereTaken() {
        MarketDay here = MarketDay.unplanned(2, Map.of("maxHoursPerWeek", 6));
        MarketDay there = MarketDay.unplanned(0, Map.of());
        List<String> workers = here.site.workers;
        workers.forEach(worker -> here.site.withWorker(worker, Map.of()));
        Instant evening = here.start.plus(Duration.ofHours(8));
        there.book(workers.get(0));
        here.site
                .kafka()
                .send(
                        Events.ASSIGNMENT,
                        workers.get(1),
                        new AssignmentNotice(
                                there.site.id,
                                "r",
                                workers.get(1),
                                1,
                                AssignmentNotice.AssignmentState.ASSIGNED,
                                List.of(),
                                Money.ZERO,
                                "USD",
                                evening,
                                evening.plus(Duration.ofHours(3)),
                                evening));

        assertProblem(here.tryToBook(workers.get(0)), 409, "one_place_at_a_time");
        assertProblem(here.tryToBook(workers.get(1)), 409, "max_hours_per_week");
        workers.forEach(worker -> here.site.operator.delete("/workers/" + worker));
        assertThat(there.booked()).isEmpty();
    }

    @Test
    void changesFollowARoundThatIsMovedAndAWorkerHearsWhenItsRoundMovesOrGoes() {
        MarketDay market = MarketDay.signed(8, Map.of("crew", "POOLED"));
        TestSite site = market.site;
        site.operator.delete(site.path("/shifts/day"));
        site.patch(site.path(""), Map.of("schedule", "0 9 * * *"));
        String extra = market.unbooked().get(0);
        market.giveUp(market.booked().get(0));
        market.book(extra);
        List<String> booked = market.booked();

        site.patch(site.path(""), Map.of("schedule", "15 10 * * *"));
        assertThat(market.booked()).isEqualTo(booked);
        String moved = market.bookingOf(extra);
        site.patch(site.path(""), Map.of("closedOn", List.of(market.day)));

        List<JsonNode> told = market.sent(Events.BOOKING, extra);
        assertThat(texts(told, "step")).containsExactly("BOOKED", "BOOKED", "TAKEN_OFF");
        assertThat(told.get(1).required("id").asText()).isEqualTo(moved);
        assertThat(told.get(1).required("startsAt").asText()).endsWith("T10:15:00Z");
        assertThat(site.phone(extra).list("/me/schedule")).isEmpty();
    }

    @Test
    void aWorkerWhoIsPutBackGetsThePriceOfItsContract() {
        MarketDay market = MarketDay.signed(8, Map.of());
        String worker = market.booked().get(0);
        market.site.operator.delete("/bookings/" + market.bookingOf(worker));
        market.site.patch("/workers/" + worker, Map.of("cost", 5));

        assertThat(market.book(worker).required("payment").asDouble()).isEqualTo(2.10);
    }

    @Test
    void withConsentABookingWaitsForItsWorker() {
        MarketDay market = MarketDay.unplanned(3, Map.of("consent", true));
        List<String> workers = market.site.workers;
        List<String> ids = workers.stream()
                .map(worker -> market.book(worker).required("id").asText())
                .toList();
        assertThat(market.booked()).isEmpty();
        assertThat(texts(market.round().required("asked"), "id")).isEqualTo(ids);

        market.site.phone(workers.get(0)).post("/me/bookings/" + ids.get(0) + "/accept");
        JsonNode declined = market.site.phone(workers.get(1)).post("/me/bookings/" + ids.get(1) + "/give-up");

        assertThat(declined.required("step").asText()).isEqualTo("DECLINED");
        assertThat(market.booked()).containsExactly(workers.get(0));
        assertThat(texts(market.site.phone(workers.get(2)).list("/me/schedule"), "pending"))
                .containsExactly("true");
        market.site.patch(market.site.path(""), Map.of("consent", false));
        assertThat(market.booked()).containsExactly(workers.get(0), workers.get(2));
    }

    @Test
    void onlyAnOperatorChangesABookingOnceCheckInHasOpened() {
        MarketDay market = MarketDay.unplanned(2, Map.of("checkInMinutes", 7 * 24 * 60, "openShiftDays", 14));
        TestSite site = market.site;
        Instant soon = Instant.now()
                .plus(Duration.ofDays(2))
                .truncatedTo(ChronoUnit.DAYS)
                .plus(Duration.ofHours(20));
        site.operator.put(
                site.path("/shifts/late"), Map.of("days", List.of("daily"), "start", "20:00", "end", "21:00"));
        String id = site.operator
                .post(site.path("/bookings"), Map.of("worker", site.workers.get(0), "startsAt", soon))
                .required("id")
                .asText();

        assertThatThrownBy(() -> site.phone(site.workers.get(0)).post("/me/bookings/" + id + "/give-up"))
                .hasMessageContaining("Only an operator");
        assertThatThrownBy(() -> site.phone(site.workers.get(1)).post("/me/open-shifts/" + id + "/claim"))
                .hasMessageContaining("has opened");
        assertProblem(
                attempt(site.phone(site.workers.get(1)), "POST", "/me/bookings/" + id + "/give-up", ""),
                404,
                "booking");
        assertThat(attempt(site.operator, "DELETE", "/bookings/" + id, "").statusCode())
                .isEqualTo(204);
    }

    @Test
    void whatIsNoRoundOrNoBookingIsRefusedByName() {
        MarketDay market = MarketDay.unplanned(1, Map.of());
        TestSite site = market.site;
        for (Object start : List.of(
                market.start.plusSeconds(60), market.start.plus(Duration.ofDays(700)), Instant.MAX, "Saturday")) {
            assertProblem(
                    attempt(
                            site.operator,
                            "POST",
                            site.path("/bookings"),
                            Json.write(Map.of("worker", site.workers.get(0), "startsAt", start))),
                    400,
                    "startsAt");
            assertProblem(
                    attempt(site.operator, "GET", site.path("/roster/" + start + "/candidates"), ""), 400, "startsAt");
        }
        for (String id : List.of("1", "1.A", "1.AA.f", "999999999999999.c2l0ZQ.f")) {
            assertProblem(attempt(site.operator, "DELETE", "/bookings/" + id, ""), 404, "booking");
        }
        assertProblem(market.tryToBook("nobody"), 404, "worker");
        market.book(site.workers.get(0));
        assertProblem(attempt(site.operator, "PUT", site.path(""), "{\"currency\":\"EUR\"}"), 409, "currency");
    }
}
