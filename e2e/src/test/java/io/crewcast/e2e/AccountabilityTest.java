package io.crewcast.e2e;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must cross from one service to another, so that nobody loses money or an edit, or misses a change. */
class AccountabilityTest {

    @Test
    void aWorkerWhoIsOwedMoneyIsKeptOnRequestAndOtherwiseTheAmountIsRecorded() {
        TestSite site = new TestSite(2, Map.of("minReward", 9)).withTask("count", 2, 18);
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        String deleted = "/workers/" + site.workers.get(0);
        String erased = "/workers/" + site.workers.get(1) + "/personal-data";

        for (String route : List.of(deleted, erased)) {
            HttpResponse<String> refused = attempt(site.operator, "DELETE", route + "?unlessOwed=true", "");
            assertProblem(refused, 409, "unlessOwed");
            assertThat(Running.json(refused).required("detail").asText()).contains("9.00 USD");
        }
        assertThat(attempt(site.phone(site.workers.get(0)), "DELETE", deleted, "")
                        .statusCode())
                .isEqualTo(403);
        assertThat(attempt(site.operator, "DELETE", deleted, "").statusCode()).isEqualTo(204);
        JsonNode erasure = site.operator.delete(erased);

        assertThat(erasure.requiredAt("/owed/USD").asDouble()).isEqualTo(9);
        await().untilAsserted(() -> assertThat(site.operator.list("/audit?all=true&site=" + site.id))
                .map(entry -> Stream.of("action", "worker", "note")
                        .map(field -> entry.required(field).asText())
                        .toList())
                .containsExactlyInAnyOrder(
                        List.of("WORKER_ERASED", erasure.required("alias").asText(), "Owed: 9.00 USD."),
                        List.of("WORKER_DELETED", site.workers.get(0), "Owed: 9.00 USD.")));
        assertThat(texts(site.operator.list("/audit?site=" + site.id), "action"))
                .containsExactly("WORKER_ERASED");

        site.operator.delete(deleted + "/personal-data");
        await().untilAsserted(() -> assertThat(PrivacyTest.tablesHolding(site.installation, site.workers.get(0)))
                .isEmpty());
    }

    @Test
    void aWorkerIsOwedFromItsAssignmentUntilItsRunIsPaid() {
        TestSite site = new TestSite(1, Map.of("minReward", 9)).withTask("count", 1, 9);
        Supplier<Integer> deletion =
                () -> attempt(site.operator, "DELETE", "/workers/" + site.workers.get(0) + "?unlessOwed=true", "")
                        .statusCode();
        String round = site.recruitAmong(site.workers);
        site.answer(round, site.awaitOffers(round).get(0), true);
        site.awaitPhase(round, "WORKING");
        assertThat(deletion.get()).isEqualTo(409);

        site.playOut(round, offer -> true);
        JsonNode run =
                site.operator.post("/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-01"));
        assertThat(deletion.get()).isEqualTo(409);

        site.operator.post(
                "/payments/adjustments",
                Map.of(
                        "round",
                        round,
                        "task",
                        "count",
                        "worker",
                        site.workers.get(0),
                        "amount",
                        -9,
                        "note",
                        "Left early"));
        assertThat(deletion.get())
                .as("a later debt does not empty the payout file")
                .isEqualTo(409);

        site.operator.post("/pay-runs/" + run.required("id").asText() + "/paid");
        assertThat(deletion.get()).isEqualTo(204);
    }

    @Test
    void whatAnOperatorReportsForAWorkerEntersTheAuditTrailOnce() {
        TestSite site = new TestSite(2, Map.of()).withTask("count", 2, 40);
        String worker = site.workers.get(0);
        Api foreman = Running.client(site.installation, "operator", "foreman");
        String round = site.open();
        Map<String, Object> checkIn =
                Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, worker, null, null));

        foreman.send(List.of(checkIn));
        foreman.send(List.of(checkIn));
        site.checkIn(round, site.workers.get(1));
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.awaitOffers(round).forEach(offer -> site.answer(round, offer, true));
        site.awaitPhase(round, "WORKING");
        foreman.send(List.of(Api.event(Events.COMPLETION, new WorkerEvent.Completion(site.id, round, worker, null))));

        await().untilAsserted(() -> assertThat(site.operator.list("/audit?all=true&site=" + site.id))
                .map(entry -> Stream.of("by", "worker", "subject", "note")
                        .map(field -> entry.required(field).asText())
                        .toList())
                .containsExactly(
                        List.of("foreman", worker, round, "A completion."),
                        List.of("foreman", worker, round, "A check-in.")));
        assertThat(site.operator.list("/audit?all=true&worker=" + worker)).hasSize(2);
        assertThat(site.operator.list("/audit?site=" + site.id)).isEmpty();
        site.playOut(round, offer -> true);
    }

    @Test
    void aCancelledRoundLeavesSchedulesAndTheRosterUntilItIsOpenedAgain() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        String worker = market.booked().get(0);
        Supplier<List<String>> schedule = () -> texts(site.phone(worker).list("/me/schedule"), "startsAt");

        site.operator.post("/rounds/" + market.open() + "/cancel");

        await().untilAsserted(() -> assertThat(texts(market.sent(Events.SCHEDULE_CHANGE, worker), "dropped/0/startsAt"))
                .containsExactly(market.start.toString()));
        assertThat(schedule.get()).isNotEmpty().doesNotContain(market.start.toString());
        assertThat(texts(site.operator.list(site.path("/roster")), "startsAt")).doesNotContain(market.start.toString());
        assertThat(market.tryToBook(site.workers.get(7)).statusCode()).isBetween(400, 409);

        String again = market.open();

        await().untilAsserted(() -> assertThat(texts(market.sent(Events.SCHEDULE_CHANGE, worker), "cause"))
                .containsExactly("ROUND_CANCELLED", "ROUND_ADDED"));
        assertThat(schedule.get()).contains(market.start.toString());
        site.operator.post("/rounds/" + again + "/cancel");
    }

    @Test
    void anOpenRoundStaysInTheScheduleWhenItsShiftMoves() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        String worker = market.booked().get(0);
        Supplier<List<String>> schedule = () -> texts(site.phone(worker).list("/me/schedule"), "startsAt");
        site.patch(site.path(""), Map.of("consent", true));
        String round = market.open();
        await().until(() -> PrivacyTest.tablesHolding(site.installation, round).stream()
                .anyMatch(table -> table.endsWith("live_rounds")));

        site.operator.put(
                site.path("/shifts/day"),
                Map.of("days", List.of(market.day.getDayOfWeek()), "start", "20:00", "end", "23:00"));

        assertThat(schedule.get()).startsWith(market.start.toString(), market.day + "T20:00:00Z");
        assertThat(texts(site.phone(worker).list("/me/schedule"), "pending")).startsWith("false", "true");
        assertThat(texts(market.sent(Events.SCHEDULE_CHANGE, worker), "dropped/0/startsAt"))
                .containsExactly(market.day.plusWeeks(1) + "T09:00:00Z");

        site.operator.post("/rounds/" + round + "/cancel");

        await().untilAsserted(() -> assertThat(texts(market.sent(Events.SCHEDULE_CHANGE, worker), "dropped/0/startsAt"))
                .endsWith(market.start.toString()));
        assertThat(schedule.get()).doesNotContain(market.start.toString());
    }

    @Test
    void aRoundOutsideTheScheduleIsToldToThoseWhomItBinds() {
        MarketDay market = MarketDay.signed(8, Map.of("crew", "POOLED"));
        Instant evening = market.start.plus(Duration.ofHours(10));
        List<String> rounds = List.of(market.open(), market.site.open(Map.of("startsAt", evening)));

        await().untilAsserted(() -> assertThat(market.booked())
                .isNotEmpty()
                .allSatisfy(worker -> assertThat(texts(market.sent(Events.SCHEDULE_CHANGE, worker), "added/0/startsAt"))
                        .containsExactly(evening.toString())));
        assertThat(texts(market.site.phone(market.booked().get(0)).list("/me/schedule"), "startsAt"))
                .startsWith(market.start.toString(), evening.toString());
        assertThat(market.sent(Events.SCHEDULE_CHANGE, market.unbooked().get(0)))
                .isEmpty();
        rounds.forEach(round -> market.site.operator.post("/rounds/" + round + "/cancel"));
    }

    @ParameterizedTest
    @CsvSource({"/sites/%s, maxWaves", "/sites/%s/tasks/count, priority", "/workers/%s-w00, cost"})
    void ofEditsThatRaceFromOneVersionOnlyOneIsSaved(String pattern, String field) {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 10);
        String route = pattern.formatted(site.id);
        HttpResponse<String> read = attempt(site.operator, "GET", route, "");
        String tag = tagOf(read);

        List<HttpResponse<String>> replies =
                Running.race(4, i -> edit(site, "PATCH", route, Json.write(Map.of(field, 6 + i)), tag));

        assertThat(replies).map(HttpResponse::statusCode).containsExactlyInAnyOrder(200, 412, 412, 412);
        HttpResponse<String> saved = attempt(site.operator, "GET", route, "");
        assertThat(replies)
                .filteredOn(reply -> reply.statusCode() == 200)
                .map(AccountabilityTest::tagOf)
                .containsExactly(tagOf(saved));
        assertProblem(edit(site, "PUT", route, read.body(), tag), 412, "If-Match");
        assertProblem(edit(site, "DELETE", route, "", tag), 412, "If-Match");
        assertThat(edit(site, "PUT", route, read.body(), tag + ", W/" + tagOf(saved))
                        .statusCode())
                .isEqualTo(200);
        assertThat(edit(site, "PUT", route + "-new", "{}", "*").statusCode()).isEqualTo(412);
        assertThat(site.patch(route, Map.of(field, 4)).required(field).asInt())
                .as("without the header")
                .isEqualTo(4);
    }

    private static HttpResponse<String> edit(TestSite site, String method, String route, String body, String tag) {
        return attempt(site.operator, method, route, body, "Content-Type", "application/json", "If-Match", tag);
    }

    private static String tagOf(HttpResponse<String> reply) {
        return reply.headers().firstValue("ETag").orElseThrow();
    }
}
