package io.crewcast.e2e;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.Require;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Plays a small generated campaign on the services of a release, and keeps what they stored and answered for
 * {@link UpgradeTest}. It is run once for each release, as CONTRIBUTING.md says.
 */
class FixtureMaker {
    /** What a release answered. With no worker, an operator asked. */
    record Reply(String worker, String path, JsonNode body) {}

    static final String PAST_OFFERS =
            "worker,reward,accepted,distance\nsite-1-w00,3,yes,1.5\nsite-1-w00,3,yes,1.5\nsite-1-w01,1,no,\n";
    static final String[] BONUS_KEY = {"Idempotency-Key", "bonus"};

    @Test
    void make() throws Exception {
        Path folder = UpgradeTest.FIXTURES.resolve(Require.present("-Dfixture", System.getProperty("fixture")));
        assertThat(folder).as("a released fixture never changes").doesNotExist();
        System.setProperty("crewcast.home", Require.present("-Drelease", System.getProperty("release")));

        try (Installation release =
                Running.start("release", (data, secrets) -> new EmbeddedBackbone(data, secrets, 1))) {
            TestSite contracted = contractedSite(release);
            TestSite varied = siteWithOtherPolicies(release);
            TestSite live = new TestSite(release, 6, Map.of("offerSeconds", 86_400)).withTask("count", 3, 60);
            TestSite pooled = pooledSite(release);
            TestSite reviewed = reviewedSite(release);
            String open = live.open();
            live.workers.forEach(worker -> live.checkIn(open, worker));
            live.operator.post("/rounds/" + open + "/close-check-in");
            List<JsonNode> offers = live.awaitOffers(open);
            live.fate(TestSite.workerOf(offers.get(0)), live.answer(open, offers.get(0), true));

            // Long enough for the other services to take in what has been published, and to fit a model.
            Api.pause(Duration.ofSeconds(5));
            List<String> replies = replies(contracted, varied, pooled, reviewed)
                    .map(Json::write)
                    .toList();
            stopWithWorkInFlight(live, open, offers.get(1));

            Files.write(Files.createDirectories(folder).resolve("replies.jsonl"), replies);
            new Snapshot(folder).take(release);
        }
    }

    static String bonus(TestSite site) {
        String round = site.operator
                .list("/payments?site=" + site.id)
                .get(0)
                .required("round")
                .asText();
        return Json.write(new TreeMap<>(Map.of(
                "round",
                round,
                "task",
                "count",
                "worker",
                site.workers.get(0),
                "amount",
                1.25,
                "note",
                "Zoë's bonus")));
    }

    /** A signed plan with one contract terminated, settled rounds, and a second plan that waits to be signed. */
    private static TestSite contractedSite(Installation release) {
        TestSite site = new TestSite(
                        release,
                        8,
                        Map.of("timeZone", "Europe/Paris", "currency", "EUR", "minReward", 0.5, "maxDistance", 30))
                .withTask("count", 2, 60)
                .withHistory(0.7);
        site.importTable("offers", PAST_OFFERS);
        site.planAndSign();
        site.importTable("tasks", "task,site,quality_target,budget,latitude,longitude\nextra,site-1,1,40,48.85,2.35\n");
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        String round = site.open();
        site.workers.stream().skip(3).forEach(worker -> {
            site.send(
                    Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, worker, new Position(48.86, 2.34), null));
            site.send(Events.WORKLOAD, new WorkerEvent.WorkloadReport(site.id, round, worker, 0.3));
        });
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> offer.required("wave").asInt() > 1);
        attempt(site.operator, "POST", "/payments/adjustments", bonus(site), BONUS_KEY);
        site.operator.post("/contracts/"
                + texts(site.operator.list(site.path("/contracts")), "id").get(0) + "/terminate");
        site.plan(Map.of("timeLimitSeconds", 2));
        return site;
    }

    /** Staff, pairs, an open call, a bid schedule and a cancelled round. */
    private static TestSite siteWithOtherPolicies(Installation release) {
        TestSite site = new TestSite(release, 4, Map.of())
                .withTask("north", 1, 60)
                .withTask("south", 1, 60)
                .withHistory(0.9);
        site.importTable(
                "capabilities",
                "worker,task,quality,cost\nsite-2-w00,south,1.5,3\nsite-2-w01,south,1,2\nsite-2-w02,south,1,2\n");
        site.operator.post(
                site.path("/bid-schedule"),
                Map.of(
                        "guarantee",
                        Map.of("type", "JOINT", "confidence", 0.3),
                        "rounds",
                        List.of("2026-04-01T10:00:00Z")));
        for (String policy : List.of("ENGAGEMENT", "PAIRED_CHOICE", "POSTED_PRICE")) {
            site.withSettings(Map.of("policy", policy, "maxWaves", 1, "staff", 1, "staffCost", 0.25, "minReward", 0.5));
            site.playOut(site.recruitAmong(site.workers), offer -> true);
        }
        String cancelled = site.open();
        site.operator.post("/rounds/" + cancelled + "/cancel");
        site.awaitPhase(cancelled, "CANCELLED");
        return site;
    }

    /** A pool that was renewed once. One contract awaits consent, and the history's last import can be undone. */
    private static TestSite pooledSite(Installation release) {
        TestSite site = new TestSite(release, 14, Map.of("crew", "POOLED", "termDays", 7, "consent", true))
                .withTask("a", 2, 60)
                .withTask("b", 1, 60)
                .withHistory(0.8);
        site.importTable("history", "round_start,site,worker\n2025-12-01T18:00Z,site-4,site-4-w00\n");
        site.patch("/workers/site-4-w01", Map.of("daysOff", List.of("2099-01-09")));
        site.operator.post("/plans/"
                + site.plan(Map.of("from", "2099-01-01")).required("id").asText() + "/sign");
        site.renewAndSign("2099-01-08");
        List<JsonNode> contracts = site.operator.list(site.path("/contracts"));
        for (JsonNode contract : contracts.subList(0, contracts.size() - 1)) {
            site.phone(contract.required("worker").asText())
                    .post("/me/contracts/" + contract.required("id").asText() + "/accept");
        }
        return site;
    }

    /** One review approved and paid out in a run, of which a webhook was told, and one review still open. */
    private static TestSite reviewedSite(Installation release) {
        TestSite site =
                new TestSite(release, 2, Map.of("approval", "MANUAL", "reviewHours", 8760)).withTask("count", 2, 60);
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        site.operator.post("/reviews/"
                + texts(site.operator.list("/reviews?site=" + site.id), "id").get(0) + "/approve");
        try (Receiver receiver = new Receiver()) {
            site.operator.post("/webhooks", Map.of("url", receiver.url(), "types", List.of(Events.PAY_RUN.name())));
            site.operator.post("/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-01"));
            receiver.await(1);
            Api.pause(Duration.ofSeconds(1));
        }
        return site;
    }

    /** Leaves an answer on Kafka that has not been taken in, and a new worker in the outbox that has not been sent. */
    private static void stopWithWorkInFlight(TestSite live, String round, JsonNode offer) throws Exception {
        Running.process(live.installation, Part.ONLINE.module()).close();
        live.answer(round, offer, true);
        try (Connection offline = live.installation.connect("offline");
                Statement statement = offline.createStatement()) {
            statement.execute("select pg_advisory_lock(hashtextextended('outbox', 0))");
            live.withWorker("newcomer", Map.of("sites", List.of(live.id), "joined", "2026-01-01", "capacity", 2));
            Stream.of(Part.values())
                    .forEach(part ->
                            Running.process(live.installation, part.module()).close());
        }
    }

    /** Only what is stored, and not what is estimated from it, which a later release may do better. */
    private static Stream<Reply> replies(TestSite contracted, TestSite varied, TestSite pooled, TestSite reviewed) {
        Api operator = contracted.operator;
        List<String> paths =
                new ArrayList<>(List.of("/sites", "/workers", "/payments", "/models", varied.path("/bid-schedule")));
        paths.addAll(List.of("/imports", "/reviews?all=true", "/pay-runs", "/webhooks", "/audit"));
        texts(operator.list("/webhooks"), "id").forEach(webhook -> paths.add("/webhooks/" + webhook + "/deliveries"));
        for (TestSite site : List.of(contracted, varied, pooled, reviewed)) {
            Stream.of("/tasks", "/contracts?all=true", "/plans", "/rounds", "/risk")
                    .map(site::path)
                    .forEach(paths::add);
            texts(operator.list(site.path("/plans")), "id").forEach(plan -> paths.add("/plans/" + plan));
            texts(operator.list(site.path("/rounds")), "id").forEach(round -> paths.add("/rounds/" + round));
            paths.add("/workers/" + site.workers.get(0) + "/personal-data");
        }
        String worker = varied.workers.get(0);
        return Stream.concat(
                paths.stream().map(path -> new Reply(null, path, operator.get(path))),
                Stream.of("/me/offers?all=true", "/me/assignments?all=true", "/me/earnings")
                        .map(path ->
                                new Reply(worker, path, varied.phone(worker).get(path))));
    }
}
