package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class DeadLetterTest {
    @Test
    void aMalformedRecordIsKeptByteForByteAndTheNextOneProceeds() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        byte[] malformed = {'{', '"', (byte) 0xff, 0, (byte) 0xc3};
        try (RawKafka kafka = new RawKafka(site.installation)) {
            kafka.send(Events.CHECK_IN, site.id, malformed);
            kafka.send(
                    Events.CHECK_IN,
                    site.id,
                    Map.of("site", site.id, "round", round, "worker", site.workers.get(0), "addedLater", true));
            site.await(round, state -> state.requiredAt("/events/applied").asInt() == 1);

            assertThat(kafka.readAll(Topic.DEAD_LETTERS)).anySatisfy(record -> {
                assertThat(record.value()).isEqualTo(malformed);
                assertThat(RawKafka.header(record, "ce_source")).isEqualTo("/back-end");
            });
        }
        JsonNode letter = lettersOf(site).get(0);
        assertThat(letter.get("reason").asText()).startsWith("JSON cannot be read");

        site.operator.post("/dead-letters/" + letter.get("id") + "/replay");
        await().untilAsserted(() -> assertThat(Running.texts(lettersOf(site), "value"))
                .as("still malformed, so back again")
                .containsExactly(
                        letter.get("value").asText(), letter.get("value").asText()));
    }

    @Test
    void aRecordThatFailedOnOurSideTakesEffectOnceWhenReplayed() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        try (var online = site.installation.connect("online");
                var statement = online.createStatement()) {
            statement.execute(
                    "alter table round_events add constraint a_fault check (round <> '" + round + "') not valid");
            site.checkIn(round, site.workers.get(0));
            await().until(() -> !lettersOf(site).isEmpty());
            statement.execute("alter table round_events drop constraint a_fault");
        }
        String replay = "/dead-letters/" + lettersOf(site).get(0).get("id") + "/replay";
        site.operator.post(replay);
        site.operator.post(replay);
        site.operator.post("/rounds/" + round + "/close-check-in");
        assertThat(site.awaitPhase(round, "RECRUITING")
                        .requiredAt("/events/applied")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aLetterTooLargeForItsTopicWaitsInTheDatabaseAndCanBeReplayed() throws Exception {
        TestSite site = new TestSite(2, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        String eventId = UUID.randomUUID().toString();
        try (var online = site.installation.connect("online");
                var statement = online.createStatement()) {
            limitDeadLettersTo(site, 4096);
            statement.execute("alter table inbox add constraint a_fault check (id <> '" + eventId + "') not valid");
            site.kafka()
                    .send(
                            Events.CHECK_IN,
                            site.id,
                            eventId,
                            Map.of(
                                    "site",
                                    site.id,
                                    "round",
                                    round,
                                    "worker",
                                    site.workers.get(0),
                                    "addedLater",
                                    "x".repeat(50_000)));
            assertThat(site.fate(site.workers.get(1), site.checkIn(round, site.workers.get(1)))
                            .required("fate")
                            .asText())
                    .isEqualTo("APPLIED");
            statement.execute("alter table inbox drop constraint a_fault");
        } finally {
            limitDeadLettersTo(site, Topic.LARGEST_RECORD_BYTES);
        }
        List<JsonNode> notes = site.operator.list("/dead-letters").stream()
                .filter(letter -> letter.required("tooLarge").asBoolean())
                .toList();
        assertThat(Running.texts(notes, "value")).containsExactly("null");

        site.operator.post("/dead-letters/" + notes.get(0).required("id") + "/replay");
        site.await(round, state -> state.requiredAt("/events/applied").asInt() == 2);
    }

    private static void limitDeadLettersTo(TestSite site, int bytes) throws Exception {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, Topic.DEAD_LETTERS.kafkaName());
        var limit = new ConfigEntry("max.message.bytes", Integer.toString(bytes));
        try (Admin admin = Admin.create(
                Map.of("bootstrap.servers", site.installation.backbone().bootstrapServers()))) {
            admin.incrementalAlterConfigs(Map.of(topic, List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            await().until(() -> admin.describeConfigs(List.of(topic))
                    .all()
                    .get()
                    .get(topic)
                    .get(limit.name())
                    .value()
                    .equals(limit.value()));
        }
    }

    private static List<JsonNode> lettersOf(TestSite site) {
        String key = Base64.getEncoder().encodeToString(site.id.getBytes(UTF_8));
        return site.operator.list("/dead-letters").stream()
                .filter(letter -> letter.get("key").asText().equals(key))
                .toList();
    }
}
