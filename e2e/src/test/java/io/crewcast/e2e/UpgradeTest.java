package io.crewcast.e2e;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestClock;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Starts today's services on what each release stored. {@link FixtureMaker} says what that is. */
@InALane
class UpgradeTest {
    static final Path FIXTURES = Running.HOME.resolve("e2e/fixtures");

    /** A fixture grows old, and must not be cleared away as it opens. */
    private static final Map<String, String> KEEP_EVERYTHING = Stream.of("INBOX", "IDEMPOTENCY", "STREAM")
            .collect(Collectors.toMap(kind -> "CREWCAST_RETENTION_" + kind, kind -> "P36500D"));

    @Test
    void eachFixtureHasItsTest() throws IOException {
        try (Stream<Path> folders = Files.list(FIXTURES)) {
            assertThat(folders.map(folder -> folder.getFileName().toString())).containsOnly("format-1", "format-2");
        }
    }

    @Test
    void format1IsFoundAndItsOpenRoundIsFinished() throws Exception {
        Path fixture = FIXTURES.resolve("format-1");
        try (Installation today = Running.start("upgrade-1", new Snapshot(fixture)::restoredIn, KEEP_EVERYTHING)) {
            answersAsTheReleaseDid(today, fixture);
            useWhatEveryFormatHas(today);
            assertNoDeadLetters(today);
        }
    }

    /** Consent, reviews and a webhook's log run out with time, so the services start just after the release stopped. */
    @Test
    void format2IsFoundAndAllThatItLeftOpenIsFinished() throws Exception {
        Path fixture = FIXTURES.resolve("format-2");
        TestClock clock = new TestClock();
        clock.moveTo(lastReplyOf(fixture).plus(Duration.ofMinutes(5)));
        try (Installation today =
                        Running.start("upgrade-2", new Snapshot(fixture)::restoredIn, clock.addedTo(Running.SETTINGS));
                Receiver receiver = new Receiver()) {
            TestSite pooled = new TestSite(today, "site-4", 14);
            TestSite reviewed = new TestSite(today, "site-5", 2);

            answersAsTheReleaseDid(today, fixture);
            pointTheWebhookAt(receiver, today);
            useWhatEveryFormatHas(today);
            thePendingContractIsAccepted(pooled);
            thePoolIsRenewedAgain(pooled);
            theLastImportIsUndone(pooled);
            theOpenReviewIsApproved(reviewed);
            noSecretIsLeftInTheClear(today);
            thePayRunIsPaidAndTheWebhookTold(reviewed, receiver, storedSecret(fixture));
            assertNoDeadLetters(today);
        }
    }

    private static void useWhatEveryFormatHas(Installation today) {
        TestSite contracted = new TestSite(today, "site-1", 8);
        TestSite live = new TestSite(today, "site-3", 6);

        theStoredModelPredicts(contracted);
        repeatsAreStillKnown(contracted);
        theWaitingPlanCanBeSigned(contracted);
        theOpenRoundIsFinished(live);
        theOutboxIsSent(live);
        theReleasedLedgerEntersAPayRun(contracted);
    }

    private static void assertNoDeadLetters(Installation today) {
        assertThat(Running.operator(today).list("/dead-letters"))
                .as("records that could not be read")
                .isEmpty();
    }

    private static void answersAsTheReleaseDid(Installation today, Path fixture) throws IOException {
        JsonNode document = ApiSchemas.committed("openapi.json");
        for (String line : Files.readAllLines(fixture.resolve("replies.jsonl"))) {
            FixtureMaker.Reply released = Json.read(line, FixtureMaker.Reply.class);
            Api caller = released.worker() == null
                    ? Running.operator(today)
                    : Running.client(today, "worker", released.worker());
            JsonNode reply = caller.get(released.path());
            assertThat(lost(released.body(), reply, ""))
                    .as("what %s no longer says", released.path())
                    .isEmpty();
            ApiSchemas.assertConforms(
                    released.path(), reply, ApiSchemas.ofReplyTo(released.path(), document), document);
        }
    }

    private static void theStoredModelPredicts(TestSite site) {
        JsonNode behaviour = site.operator.get("/workers/" + site.workers.get(0) + "/behaviour");
        assertThat(behaviour.requiredAt("/profile/answers").asInt())
                .as("the imported ones at least")
                .isGreaterThanOrEqualTo(2);
        assertThat(behaviour.required("curve")).isNotEmpty();
        assertThat(site.operator
                        .await(
                                "/workers/stranger/behaviour?site=site-3",
                                Running.PATIENCE,
                                atSite -> !atSite.required("curve")
                                        .equals(site.operator
                                                .get("/workers/stranger/behaviour")
                                                .required("curve")))
                        .required("curve"))
                .as("the service has been sent the sites that it used to pass over, and knows their prices")
                .isNotEmpty();
    }

    private static void repeatsAreStillKnown(TestSite site) {
        assertThat(site.importTable("offers", FixtureMaker.PAST_OFFERS)
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isZero();
        assertThat(attempt(
                                site.operator,
                                "POST",
                                "/payments/adjustments",
                                FixtureMaker.bonus(site),
                                FixtureMaker.BONUS_KEY)
                        .headers()
                        .firstValue("Idempotent-Replayed"))
                .contains("true");
    }

    private static void theWaitingPlanCanBeSigned(TestSite site) {
        List<JsonNode> before = site.operator.list(site.path("/contracts"));
        JsonNode waiting = site.operator.list(site.path("/plans")).get(0);
        assertThat(waiting.required("state").asText()).isEqualTo("READY");

        site.operator.post("/plans/" + waiting.required("id").asText() + "/sign");

        assertThat(site.operator.list(site.path("/contracts")))
                .containsAll(before)
                .hasSizeGreaterThan(before.size());
    }

    /** The release took in the acceptance of offer 1, and left that of offer 2 on Kafka. */
    private static void theOpenRoundIsFinished(TestSite site) {
        String round = texts(site.operator.list(site.path("/rounds")), "id").get(0);
        JsonNode resumed =
                site.await(round, state -> state.required("assignments").size() > 1);
        assertThat(texts(resumed.required("assignments"), "offer")).containsExactlyInAnyOrder("1", "2");

        JsonNode settled = site.playOut(round, offer -> true);

        assertThat(texts(settled.required("tasks"), "covered")).containsExactly("true");
        assertThat(site.ledger(round))
                .map(line -> line.required("worker") + " " + line.required("amount"))
                .hasSize(3)
                .containsExactlyInAnyOrderElementsOf(settled.required("offers")
                        .valueStream()
                        .filter(offer -> offer.required("state").asText().equals("ACCEPTED"))
                        .map(offer -> offer.requiredAt("/proposal/worker") + " "
                                + offer.requiredAt("/proposal/jobs/0/reward"))
                        .toList());
    }

    private static void theReleasedLedgerEntersAPayRun(TestSite site) {
        List<JsonNode> lines = site.operator.list("/payments?from=2026-03-01&to=2026-03-31&site=" + site.id);
        assertThat(lines).isNotEmpty().isEqualTo(site.operator.list("/payments?site=" + site.id));
        assertThat(site.operator
                        .post("/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-31"))
                        .required("lines")
                        .asInt())
                .isEqualTo(lines.size());
    }

    private static void theOutboxIsSent(TestSite site) {
        String round = site.open(Map.of("startsAt", "2026-03-02T18:00:00Z"));
        assertThat(site.fate("newcomer", site.checkIn(round, "newcomer"))
                        .required("fate")
                        .asText())
                .isEqualTo("APPLIED");
    }

    private static void thePendingContractIsAccepted(TestSite site) {
        List<JsonNode> pending = site.operator.list(site.path("/contracts")).stream()
                .filter(contract -> contract.required("consent").asText().equals("PENDING"))
                .toList();
        assertThat(pending).hasSize(1);

        site.phone(pending.get(0).required("worker").asText())
                .post("/me/contracts/" + pending.get(0).required("id").asText() + "/accept");

        assertThat(texts(site.operator.list(site.path("/contracts")), "consent"))
                .containsOnly("ACCEPTED");
    }

    private static void thePoolIsRenewedAgain(TestSite site) {
        JsonNode last = site.operator.list(site.path("/plans")).get(0);
        assertThat(last.hasNonNull("renews")).isTrue();

        JsonNode signed = site.renewAndSign("2099-01-15");

        assertThat(signed.required("renews")).isEqualTo(last.required("id"));
        assertThat(site.operator.list(site.path("/contracts")))
                .filteredOn(contract -> contract.required("plan").equals(signed.required("id")))
                .isNotEmpty()
                .allSatisfy(contract -> {
                    assertThat(contract.required("task").isNull()).as("pooled").isTrue();
                    assertThat(contract.required("until").asText()).isEqualTo("2099-01-21");
                });
    }

    /** It brought the site's one round of 2025. */
    private static void theLastImportIsUndone(TestSite site) {
        String rounds = site.path("/past-rounds?all=true");
        List<String> before = texts(site.operator.list(rounds), "startsAt");
        assertThat(before).anyMatch(start -> start.startsWith("2025-12-01"));
        JsonNode made = site.operator.list("/imports").stream()
                .filter(each -> each.requiredAt("/files/0/table").asText().equals("history"))
                .findFirst()
                .orElseThrow();

        site.operator.post("/imports/" + made.required("id").asText() + "/undo");

        assertThat(texts(site.operator.list(rounds), "startsAt"))
                .containsExactlyElementsOf(before.stream()
                        .filter(start -> !start.startsWith("2025-12-01"))
                        .toList());
    }

    private static void theOpenReviewIsApproved(TestSite site) {
        List<JsonNode> open = site.operator.list("/reviews?site=" + site.id);
        assertThat(open).hasSize(1);
        assertThat(site.operator.list("/payments?site=" + site.id)).hasSize(1);

        site.operator.post("/reviews/" + open.get(0).required("id").asText() + "/approve");

        assertThat(site.operator.list("/reviews?site=" + site.id)).isEmpty();
        assertThat(texts(site.operator.list("/payments?site=" + site.id), "worker"))
                .containsExactlyInAnyOrderElementsOf(site.workers);
    }

    private static void thePayRunIsPaidAndTheWebhookTold(TestSite site, Receiver receiver, String secret)
            throws Exception {
        JsonNode run = site.operator.list("/pay-runs").stream()
                .filter(each -> each.required("site").asText().equals(site.id))
                .findFirst()
                .orElseThrow();
        String id = run.required("id").asText();
        assertThat(run.required("paidAt").isNull()).isTrue();

        JsonNode paid = site.operator.post("/pay-runs/" + id + "/paid");

        assertThat(paid.required("lines").asInt())
                .as("a closed run takes no later line")
                .isEqualTo(1);
        Receiver.Request told = await().until(
                        () -> receiver.requests.stream()
                                .filter(request -> request.body().contains(id))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(told.json().requiredAt("/data/paidAt").asText())
                .isEqualTo(paid.required("paidAt").textValue());
        // The library's own check would hold the timestamp against the real time.
        long timestamp = told.headers().firstValueAsLong("webhook-timestamp").orElseThrow();
        assertThat(told.headers().firstValue("webhook-signature"))
                .contains(new Webhook(secret).sign(told.id(), timestamp, told.body()));
    }

    /** The release's receiver is gone, and no route changes a webhook's URL. */
    private static void pointTheWebhookAt(Receiver receiver, Installation today) throws IOException, SQLException {
        try (Connection gateway = today.connect("gateway");
                var update = gateway.prepareStatement("update webhooks set url = ?")) {
            update.setString(1, receiver.url());
            assertThat(update.executeUpdate()).isEqualTo(1);
        }
    }

    private static void noSecretIsLeftInTheClear(Installation today) throws IOException, SQLException {
        try (var gateway = today.connect(Part.GATEWAY.database());
                var query = gateway.prepareStatement(
                        "select from webhooks where secret like 'whsec%' union all select from idempotent_requests where body like '%whsec%'")) {
            await().until(() -> !query.executeQuery().next());
        }
    }

    private static String storedSecret(Path fixture) throws IOException {
        String row = Files.readAllLines(fixture.resolve("gateway.rows")).stream()
                .filter(line -> line.startsWith("webhooks "))
                .findFirst()
                .orElseThrow();
        return Json.read(row.substring(row.indexOf(' ')), JsonNode.class)
                .required("secret")
                .asText();
    }

    private static Instant lastReplyOf(Path fixture) throws IOException {
        return Files.readAllLines(fixture.resolve("replies.jsonl")).stream()
                .flatMap(line -> Running.find(Json.read(line, JsonNode.class), "/body/serverTime").stream())
                .map(time -> Instant.parse(time.asText()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The places of released values that today's reply lacks. It may have more fields, and its lists more items. */
    private static List<String> lost(JsonNode released, JsonNode today, String place) {
        List<String> lost = new ArrayList<>();
        if (today == null
                || released.getNodeType() != today.getNodeType()
                || (released.isValueNode() && !released.equals(today))) {
            lost.add(place + " was " + released + ", and is " + today);
        } else if (released.isArray()) {
            Iterator<JsonNode> items = today.iterator();
            for (int i = 0; i < released.size() && lost.isEmpty(); i++) {
                if (!skipTo(released.get(i), items)) {
                    lost.addAll(lost(released.get(i), today.get(i), place + "/" + i));
                    lost.add(place + "/" + i + " is not found");
                }
            }
        } else {
            released.propertyStream()
                    .filter(field -> !field.getKey().equals("serverTime"))
                    .forEach(field -> lost.addAll(
                            lost(field.getValue(), today.get(field.getKey()), place + "/" + field.getKey())));
        }
        return lost;
    }

    private static boolean skipTo(JsonNode released, Iterator<JsonNode> items) {
        while (items.hasNext()) {
            if (lost(released, items.next(), "").isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
