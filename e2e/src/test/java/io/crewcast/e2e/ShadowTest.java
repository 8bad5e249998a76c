package io.crewcast.e2e;

import static io.crewcast.testkit.Running.assertProblem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.Crewcast;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shadow rounds through all four services, beside live ones. */
class ShadowTest {
    private static final Map<String, Object> SHADOW =
            Map.of("shadow", true, "offerSeconds", 1, "maxWaves", 2, "approval", "MANUAL");

    @TempDir
    Path folder;

    @Test
    void aShadowRoundTellsPaysHoldsAndTeachesNothingButAttendance() throws Exception {
        TestSite site = new TestSite(12, SHADOW).withTask("count", 2, 60).withHistory(0.8);
        try (Receiver receiver = new Receiver()) {
            String webhook = site.operator
                    .post("/webhooks", Map.of("url", receiver.url()))
                    .required("id")
                    .asText();
            List<String> crew = site.planAndSign();
            String booked = crew.get(0);
            List<String> others = site.workers.stream()
                    .filter(worker -> !crew.contains(worker))
                    .toList();
            double promised = site.operator
                    .get(site.path("/risk"))
                    .required("promisedShortfallRisk")
                    .asDouble();

            String round = site.open();
            assertThat(site.phone(booked).list("/me/rounds")).isEmpty();
            site.operator.send(Stream.concat(Stream.of(booked), others.stream())
                    .map(worker ->
                            Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, worker, null, 0.5)))
                    .toList());
            site.operator.post("/rounds/" + round + "/close-check-in");
            site.awaitPhase(round, "WORKING");
            aLiveSiteHiresForTheSameHours(site, booked);
            site.complete(round, booked);
            JsonNode settled = site.awaitPhase(round, "SETTLED");
            site.operator.post("/reviews/"
                    + site.operator
                            .list("/reviews?site=" + site.id)
                            .get(0)
                            .required("id")
                            .asText() + "/approve");

            assertThat(Running.texts(settled.required("offers"), "state"))
                    .isNotEmpty()
                    .containsOnly("EXPIRED");
            assertThat(site.ledger(round)).isEmpty();
            assertThat(Running.attempt(
                                    site.operator,
                                    "POST",
                                    "/payments/adjustments",
                                    Json.write(Map.of(
                                            "round", round, "task", "count", "worker", booked, "amount", 1, "note",
                                            "A tip")))
                            .statusCode())
                    .isEqualTo(409);
            for (String route : List.of("/me/offers?all=true", "/me/assignments?all=true", "/me/reviews")) {
                assertThat(site.workers)
                        .allSatisfy(worker -> assertThat(
                                        Running.texts(site.phone(worker).list(route), "site"))
                                .doesNotContain(site.id));
            }
            JsonNode report = site.operator.await(
                    site.path("/shadow-report"),
                    Running.PATIENCE,
                    seen -> seen.required("rounds").asInt() == 1);
            assertThat(Running.texts(report.required("booked"), "worker")).containsExactlyInAnyOrderElementsOf(crew);
            assertThat(report.requiredAt("/total/promisedShortfallRisk").asDouble())
                    .isEqualTo(promised);
            assertThat(report.requiredAt("/total/observedShortfallRisk").asDouble())
                    .isEqualTo(1);
            assertThat(report.requiredAt("/total/contractPay").asDouble())
                    .isEqualTo(
                            settled.requiredAt("/assignments/0/jobs/0/reward").asDouble());
            assertThat(report.requiredAt("/total/estimatedBackupPay").asDouble())
                    .isPositive();
            assertThat(report.requiredAt("/worstRound/round").asText()).isEqualTo(round);
            assertThat(site.operator
                            .get(site.path("/statistics"))
                            .requiredAt("/attendance/rounds")
                            .asInt())
                    .isEqualTo(41);
            assertThat(site.operator
                            .get("/workers/" + booked + "/personal-data")
                            .toString())
                    .contains("shadowBookings\":[{");

            // The last of the site's notices, so all before it have been passed on or held back.
            site.operator.post("/rounds/" + site.open() + "/cancel");
            await().until(() -> bodiesNaming(site, receiver).anyMatch(body -> body.contains("ROUND_CANCELLED")));
            site.operator.delete("/webhooks/" + webhook);
            assertThat(bodiesNaming(site, receiver))
                    .noneMatch(body -> body.contains(site.id + "-w") || body.contains("shortfall"));
            assertThat(Running.texts(site.operator.list("/audit?all=true&site=" + site.id), "action"))
                    .contains("REPORTED_FOR_WORKER", "REVIEW_APPROVED");
            for (Topic topic : List.of(Topic.WORKER_NOTICES, Topic.OFFER_OUTCOMES)) {
                assertThat(site.kafka().readAll(topic))
                        .noneMatch(
                                record -> new String(record.value(), UTF_8).contains("\"site\":\"" + site.id + "\""));
            }
            site.operator.delete("/workers/" + crew.get(1) + "/personal-data");
            assertThat(site.operator.get(site.path("/shadow-report")).toString())
                    .doesNotContain(crew.get(1));
        }
    }

    @Test
    void aRoundThatIsOpenWhenTheSiteGoesLiveStaysInTheShadowAndOutOfSchedules() {
        MarketDay market = MarketDay.signed(6, Map.of("shadow", true, "maxWaves", 0));
        TestSite site = market.site;
        String worker = market.booked().get(0);
        String round = market.open();

        site.patch(site.path(""), Map.of("shadow", false));
        await().untilAsserted(() -> assertThat(Running.texts(site.phone(worker).list("/me/schedule"), "startsAt"))
                .isNotEmpty()
                .doesNotContain(market.start.toString()));
        String next = site.open(Map.of(
                "startsAt",
                market.start.plus(Duration.ofDays(7)),
                "checkInSeconds",
                Duration.ofDays(7).toSeconds()));
        site.checkIn(round, worker);
        site.checkIn(next, worker);
        for (String each : List.of(round, next)) {
            site.operator.post("/rounds/" + each + "/close-check-in");
            site.awaitPhase(each, "WORKING");
            site.operator.post("/rounds/" + each + "/cancel");
            site.awaitPhase(each, "CANCELLED");
        }

        assertThat(site.ledger(round)).isEmpty();
        assertThat(site.ledger(next)).hasSize(1);
    }

    @Test
    void aPlatformsOwnFiguresStandBesideTheSameRounds() throws Exception {
        TestSite site = new TestSite(6, Map.of("shadow", true, "maxWaves", 0))
                .withTask("count", 1, 60)
                .withHistory(0.8);
        site.planAndSign();
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        site.playOut(site.recruitAmong(List.of()), offer -> true);
        site.operator.await(
                site.path("/shadow-report"),
                Running.PATIENCE,
                seen -> seen.required("rounds").asInt() == 2);
        String table =
                "Round start;Paid;Covered\n2026-03-01;7,50;yes\n2026-03-02 18:03;0,00;no\n2026-03-09 18:00;3,25;yes\n";

        assertThat(Running.attempt(site.operator, "POST", site.path("/actuals"), table + "2026-03-10;-1,00;yes\n")
                        .body())
                .contains("row 5", "paid");
        assertThat(Running.attempt(
                                site.operator,
                                "POST",
                                site.path("/actuals"),
                                "round_start,task,paid,covered\n2026-03-01,Count,1,yes\n")
                        .body())
                .contains("has no such task");
        assertThat(Running.json(Running.attempt(site.operator, "POST", site.path("/actuals?dryRun=true"), table))
                        .required("changed")
                        .asInt())
                .isEqualTo(3);
        assertThat(site.operator
                        .get(site.path("/shadow-report"))
                        .requiredAt("/total/actual")
                        .isNull())
                .isTrue();
        assertThat(command(
                        site,
                        "--actuals",
                        Files.writeString(folder.resolve("actuals.csv"), table).toString()))
                .contains(
                        "1 of 2",
                        "50.0%",
                        "Backups (estimate)",
                        "Your system paid 7.50, and left 1 short",
                        "repeat another row: 1. The first is for 'count' at 2026-03-09T18:00Z.");
        assertThat(command(site, "--from", "2026-03-01", "--to", "2026-03-01"))
                .contains("0 of 1", "paid 7.50, and left 0 short");

        site.operator.delete(site.path("/actuals?to=2026-03-01"));
        assertThat(command(site)).contains("paid 0.00, and left 1 short");
        assertProblem(
                Running.attempt(site.operator, "GET", site.path("/shadow-report?from=2026-03-02&to=2026-03-01"), ""),
                400,
                "to");
    }

    private static void aLiveSiteHiresForTheSameHours(TestSite shadow, String worker) {
        TestSite live = new TestSite(0, Map.of()).withTask("count", 1, 60);
        shadow.patch("/workers/" + worker, Map.of("sites", List.of(shadow.id, live.id)));
        String round = live.recruitAmong(List.of(worker));
        live.playOut(round, offer -> true);
        assertThat(Running.texts(live.ledger(round), "worker")).containsExactly(worker);
    }

    private static Stream<String> bodiesNaming(TestSite site, Receiver receiver) {
        return receiver.requests.stream()
                .map(Receiver.Request::body)
                .filter(body -> body.contains("\"site\":\"" + site.id + "\""));
    }

    private static String command(TestSite site, String... flags) {
        StringWriter out = new StringWriter();
        Stream<String> call = Stream.of(
                "shadow-report",
                site.id,
                "--url",
                site.operator.gateway().toString(),
                "--token",
                site.operator.token());
        assertThat(Crewcast.commandLine()
                        .setOut(new PrintWriter(out))
                        .execute(Stream.concat(call, Stream.of(flags)).toArray(String[]::new)))
                .isZero();
        return out.toString();
    }
}
