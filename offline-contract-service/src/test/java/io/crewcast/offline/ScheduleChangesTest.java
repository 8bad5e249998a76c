package io.crewcast.offline;

import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.TestSite;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScheduleChangesTest {

    /** With a round at 09:00 on the market's weekday, and everyone's consent. */
    private static MarketDay agreed(CrewKind crew, boolean consent) {
        MarketDay market = MarketDay.signed(8, Map.of("crew", crew, "consent", consent));
        if (consent) {
            crewOf(market).forEach(worker -> answer(market, worker, "accept"));
        }
        return market;
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void newHoursAreToldAndBindOnlyThoseWhoAcceptThem(CrewKind kind) {
        MarketDay market = agreed(kind, true);
        TestSite site = market.site;
        List<String> crew = market.booked();
        String worker = crew.get(0);

        moveTo(market, "22:00", "02:00");

        JsonNode told = last(market.sent(Events.SCHEDULE_CHANGE, worker));
        assertThat(told.requiredAt("/dropped/0/startsAt").asText()).isEqualTo(market.day + "T09:00:00Z");
        assertThat(told.requiredAt("/added/0/startsAt").asText()).isEqualTo(market.day + "T22:00:00Z");
        assertThat(told.requiredAt("/added/0/pending").asBoolean()).isTrue();
        assertThat(texts(site.phone(worker).list("/me/contracts"), "consent")).containsExactly("PENDING");
        assertThat(texts(site.phone(worker).list("/me/schedule"), "pending"))
                .isNotEmpty()
                .containsOnly("true");
        assertThat(market.booked()).isEmpty();
        assertThat(site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/guaranteed")
                        .asBoolean())
                .isFalse();
        assertThat(isKnownOnline(site, worker)).isFalse();

        answer(market, worker, "accept");
        answer(market, crew.get(1), "decline");

        assertThat(market.booked()).containsExactly(worker);
        assertThat(isKnownOnline(site, worker)).isTrue();
        assertThat(crewOf(market)).doesNotContain(crew.get(1));
    }

    @Test
    void aMovedCronScheduleAsksAgainToo() {
        TestSite site = new TestSite(8, Map.of("consent", true, "schedule", "0 9 * * *"))
                .withTask("count", 1, 60)
                .withHistory(0.8);
        Api phone = site.phone(site.planAndSign().get(0));
        phone.post("/me/contracts/"
                + phone.list("/me/contracts").get(0).required("id").asText() + "/accept");

        site.patch(
                site.path(""),
                Map.of(
                        "schedule",
                        "0 9 * * MON-FRI",
                        "closedOn",
                        List.of(LocalDate.now(ZoneOffset.UTC).plusDays(9))));
        site.patch(site.path(""), Map.of("closedOn", List.of(), "roundMinutes", 30));
        assertThat(texts(phone.list("/me/contracts"), "consent"))
                .as("for no new hours")
                .containsExactly("ACCEPTED");
        site.patch(site.path(""), Map.of("schedule", "0 22 * * MON-FRI"));

        assertThat(texts(phone.list("/me/contracts"), "consent")).containsExactly("PENDING");
    }

    @Test
    void aRostersOtherShiftsHoldWhileOneThatMovedAwaitsItsAnswer() {
        MarketDay market = MarketDay.unplanned(3, Map.of("consent", true));
        TestSite site = market.site;
        site.operator.put(
                site.path("/shifts/eve"),
                Map.of("days", List.of(market.day.plusDays(1).getDayOfWeek()), "start", "18:00", "end", "20:00"));
        site.planAndSign().forEach(worker -> answer(market, worker, "accept"));
        String worker = market.booked().get(0);

        moveTo(market, "08:00", "13:00");

        assertThat(site.phone(worker).list("/me/schedule"))
                .map(round -> round.required("shift").asText() + " " + round.required("pending"))
                .containsOnly("day true", "eve false");
        answer(market, worker, "decline");
        assertThat(texts(site.phone(worker).list("/me/schedule"), "shift")).containsOnly("eve");
    }

    @Test
    void withoutConsentAMoveHoldsAtOnceAndIsTold() {
        MarketDay market = agreed(CrewKind.POOLED, false);
        List<String> crew = market.booked();

        moveTo(market, "09:00", "15:00");

        assertThat(market.booked()).isEqualTo(crew);
        assertThat(crew)
                .allSatisfy(worker -> assertThat(last(market.sent(Events.SCHEDULE_CHANGE, worker))
                                .requiredAt("/added/0/localEndsAt")
                                .asText())
                        .contains("T15:00"));
        assertThat(market.sent(Events.SCHEDULE_CHANGE, market.unbooked().get(0)))
                .isEmpty();
    }

    @Test
    void aLongerShiftShowsItsNewPriceInTheContract() {
        MarketDay market = MarketDay.unplanned(3, Map.of("minHourlyPay", 10));
        Api phone = market.site.phone(market.site.planAndSign().get(0));

        moveTo(market, "09:00", "15:00");

        assertThat(phone.list("/me/contracts")
                        .get(0)
                        .requiredAt("/shifts/0/payment")
                        .asDouble())
                .isEqualTo(60);
    }

    @Test
    void whateverTakesARoundAwayOrBringsItBackIsTold() {
        MarketDay market = agreed(CrewKind.ROSTERED, false);
        TestSite site = market.site;
        String worker = market.booked().get(0);
        String demand = site.path("/tasks/stall/demand");

        site.patch(site.path(""), Map.of("closedOn", List.of(market.day)));
        site.patch(site.path(""), Map.of("closedOn", List.of()));
        site.operator.put(demand, Map.of("day", market.day, "qualityTarget", 0));
        site.operator.put(demand, Map.of("day", market.day, "qualityTarget", 1));
        site.operator.put(demand, Map.of("day", market.day, "qualityTarget", 3));
        site.patch("/workers/" + worker, Map.of("daysOff", List.of(market.day)));
        site.patch("/workers/" + worker, Map.of("daysOff", List.of(), "cost", 3));
        site.patch(site.path(""), Map.of("maxWaves", 1));
        site.phone(worker).post("/me/days-off", Map.of("from", market.day));

        List<JsonNode> told = market.sent(Events.SCHEDULE_CHANGE, worker);
        assertThat(told)
                .map(notice -> "%s +%d -%d"
                        .formatted(
                                notice.required("cause").asText(),
                                notice.required("added").size(),
                                notice.required("dropped").size()))
                .containsExactly(
                        "SITE_EDITED +0 -1",
                        "SITE_EDITED +1 -0",
                        "TASK_EDITED +0 -1",
                        "TASK_EDITED +1 -0",
                        "WORKER_EDITED +0 -1",
                        "WORKER_EDITED +1 -0");
        assertThat(told)
                .allSatisfy(notice ->
                        assertThat(notice.findValuesAsText("startsAt")).containsExactly(market.start.toString()));
    }

    @Test
    void aNewAddressIsToldToContractsAndSingleBookingsAndShowsInTheirSchedules() {
        MarketDay market = agreed(CrewKind.POOLED, false);
        market.book(market.unbooked().get(0));

        market.site.patch(market.site.path("/tasks/stall"), Map.of("address", "2 Quay Street"));

        assertThat(market.booked()).allSatisfy(worker -> {
            assertThat(texts(market.sent(Events.DIRECTIONS, worker), "tasks/0/address"))
                    .containsExactly("2 Quay Street");
            assertThat(texts(market.site.phone(worker).list("/me/schedule"), "directions/0/address"))
                    .containsOnly("2 Quay Street");
        });
        assertThat(market.sent(Events.DIRECTIONS, market.unbooked().get(0))).isEmpty();
    }

    private static void moveTo(MarketDay market, String start, String end) {
        market.site.operator.put(
                market.site.path("/shifts/day"),
                Map.of("days", List.of(market.day.getDayOfWeek()), "start", start, "end", end));
    }

    private static List<String> crewOf(MarketDay market) {
        return texts(market.site.operator.list(market.site.path("/contracts")), "worker");
    }

    private static void answer(MarketDay market, String worker, String verb) {
        Api phone = market.site.phone(worker);
        phone.post("/me/contracts/"
                + phone.list("/me/contracts").get(0).required("id").asText() + "/" + verb);
    }

    private static boolean isKnownOnline(TestSite site, String worker) {
        return last(site.kafka().readAll(Topic.CONTRACTS).stream()
                                .filter(record ->
                                        new String(record.key(), UTF_8).startsWith(Keys.contract(site.id, worker)))
                                .toList())
                        .value()
                != null;
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
