package io.crewcast.e2e;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Real processes, killed and paused. They are embedded even where Docker answers, so that signals reach them. */
@InALane
class FaultTest {
    private static final String ONLINE = Part.ONLINE.module();
    private static Installation installation;

    @BeforeAll
    static void start() {
        installation = Running.start("faults", (data, secrets) -> new EmbeddedBackbone(data, secrets, 1));
    }

    @AfterAll
    static void stop() {
        installation.close();
    }

    /** By default each of the six processes is killed once; {@code -Dkills=50} goes round again and again. */
    @Test
    void nothingIsLostOrPaidTwiceWhenProcessesAreKilledUnderLoad() throws Exception {
        List<Child> victims =
                installation.children().stream().filter(Child::isAlive).toList();
        Random random = new Random(Long.getLong("seed", 1));
        Traffic traffic = new Traffic(installation, 3);
        int kills = Integer.getInteger("kills", victims.size());
        for (int kill = 0; kill < kills; kill++) {
            traffic.awaitProgress();
            Thread.sleep(random.nextInt(500));
            Child victim = victims.get(kill % victims.size());
            victim.kill();
            Thread.sleep(random.nextInt(1000));
            victim.start().awaitReady();
        }
        traffic.awaitProgress();
        traffic.stopAndAudit();
    }

    @Test
    void aWaveWhoseAnswerWaitsOnKafkaIsNotPlannedAgain() throws Exception {
        TestSite site = new TestSite(installation, 1, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
        Child behaviour = process(Part.BEHAVIOUR.module());
        String round;
        try (var online = installation.connect("online");
                var lagging = installation.connect("online");
                var lock = lagging.createStatement();
                var remind =
                        online.prepareStatement("update rounds set wake_at = now() where id = ? and wake_at > now()");
                RawKafka kafka = new RawKafka(installation)) {
            Running.signal("STOP", behaviour);
            try {
                round = site.recruitAmong(site.workers);
                site.awaitPhase(round, "RECRUITING");
                lagging.setAutoCommit(false);
                lock.execute("lock table inbox");
            } finally {
                Running.signal("CONT", behaviour);
            }
            Callable<Long> answers = () -> kafka.readAll(Topic.WORKER_EVENTS).stream()
                    .map(record -> new String(record.value(), UTF_8))
                    .filter(record -> record.contains(round) && record.contains("solveMillis"))
                    .count();
            await().until(answers, count -> count > 0);

            remind.setString(1, round);
            for (int reminder = 0; reminder < 4; reminder++) {
                await().until(() -> remind.executeUpdate() == 1);
            }

            assertThat(answers.call()).isEqualTo(1);
        }
        assertThat(site.playOut(round, offer -> true).get("waves")).hasSize(1);
    }

    @Test
    void workThatACrashCutsShortIsFinishedAfterTheRestart() throws Exception {
        TestSite unpublished = new TestSite(installation, 1, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
        TestSite midSolve = new TestSite(installation, 1, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
        TestSite silent = new TestSite(installation, 1, Map.of()).withTask("count", 1, 20);
        Child behaviour = process(Part.BEHAVIOUR.module());
        String committed;
        String planning;
        String empty;
        try (var online = installation.connect("online");
                var statement = online.createStatement()) {
            // Holding the relay's lock keeps the service between commit and publish.
            statement.execute("select pg_advisory_lock(hashtextextended('outbox', 0))");
            committed = unpublished.recruitAmong(unpublished.workers);
            unpublished.awaitOffers(committed);
            // A behaviour service that does not answer keeps the planner in mid-solve.
            Running.signal("STOP", behaviour);
            empty = silent.open(Map.of("checkInSeconds", 3));
            planning = midSolve.recruitAmong(midSolve.workers);
            midSolve.awaitPhase(planning, "RECRUITING");
            process(ONLINE).kill();
            assertThat(statement.executeQuery("select from outbox").next()).isTrue();
        }
        try {
            process(ONLINE).start().awaitReady();
            midSolve.awaitOffers(planning);
        } finally {
            Running.signal("CONT", behaviour);
        }
        assertThat(texts(midSolve.playOut(planning, offer -> true).get("waves"), "decision/staleModel"))
                .containsExactly("true");
        silent.awaitPhase(empty, "SETTLED");
        try (RawKafka kafka = new RawKafka(installation)) {
            await().untilAsserted(() -> assertThat(kafka.readAll(Topic.WORKER_NOTICES))
                    .anyMatch(record -> new String(record.value(), UTF_8).contains(committed)));
        }
    }

    @Test
    void whileTheGatewayIsAwayNobodyBecomesANoShow() throws Exception {
        TestSite site = new TestSite(installation, 1, Map.of("maxWaves", 1)).withTask("count", 1, 20);
        String worker = site.workers.get(0);
        String round = site.open(Map.of("checkInSeconds", 8, "offerSeconds", 12, "completionSeconds", 5));
        site.checkIn(round, worker);
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.answer(round, site.awaitOffers(round).get(0), true);
        Instant deadline = Instant.parse(
                site.awaitPhase(round, "WORKING").required("deadline").asText());

        process(Part.GATEWAY.module()).kill();
        await().until(() -> Instant.now().isAfter(deadline));
        process(Part.GATEWAY.module()).start().awaitReady();
        site.await(round, state -> !state.required("deadline").asText().equals(deadline.toString()));

        site.complete(round, worker);
        assertThat(site.awaitPhase(round, "SETTLED").required("payments")).hasSize(1);
    }

    @Test
    void aPlanThatIsKilledInMidSolveIsRunAgain() throws Exception {
        TestSite site = new TestSite(installation, 200, Map.of()).withHistory(0.6);
        IntStream.range(0, 20).forEach(task -> site.withTask("t" + task, 2 + task % 3, 18 + task));
        String plan = "/plans/"
                + site.operator
                        .post(
                                site.path("/plans"),
                                Map.of("objective", "MAX_QUALITY", "method", "STOCHASTIC", "timeLimitSeconds", 4))
                        .get("id")
                        .asText();
        site.operator.await(
                plan, Running.PATIENCE, job -> job.get("state").asText().equals("RUNNING"));
        process(Part.OFFLINE.module()).kill();
        process(Part.OFFLINE.module()).start().awaitReady();
        assertThat(site.operator
                        .await(
                                plan,
                                Running.PATIENCE,
                                job -> job.get("state").asText().equals("READY"))
                        .get("attempts")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void whileKafkaOrTheDatabaseIsAwayCallersAreToldToTryAgain() throws Exception {
        TestSite site = new TestSite(installation, 2, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        process("kafka-1").kill();
        var event =
                Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, site.workers.get(0), null, null));
        assertTryAgain(attempt(site.operator, "POST", "/events", Json.write(event)));
        process("kafka-1").start().awaitReady();

        process("postgres").kill();
        site.checkIn(round, site.workers.get(1));
        assertTryAgain(attempt(site.operator, "GET", "/rounds/" + round, ""));
        assertTryAgain(attempt(site.operator, "PUT", site.path(""), "{}"));
        assertThat(Running.fetch(installation.url(Part.ONLINE).resolve("/q/health/live")))
                .as("an outage is no reason to restart")
                .doesNotContain("DOWN");
        process("postgres").start().awaitReady();

        site.operator.send(List.of(event));
        site.await(round, state -> state.requiredAt("/events/applied").asInt() == 2);
    }

    private static void assertTryAgain(HttpResponse<String> reply) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(503);
        assertThat(reply.headers().firstValue("Retry-After")).isPresent();
    }

    private static Child process(String name) {
        return Running.process(installation, name);
    }
}
