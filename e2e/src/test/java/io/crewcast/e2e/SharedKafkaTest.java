package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Two installations on one broker, with the same names for their sites, workers and events. */
class SharedKafkaTest {
    private static final String PREFIX = "pilot.";

    @Test
    void neitherHearsOfTheOther() throws Exception {
        Installation first = Running.installation();
        String broker = first.backbone().bootstrapServers();
        Map<String, String> settings =
                Map.of("CREWCAST_TOPIC_PREFIX", PREFIX, "KAFKA_BOOTSTRAP_SERVERS", broker, "CREWCAST_PARTITIONS", "2");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker));
                Installation second = Running.start(
                        "shared-kafka", (data, secrets) -> new EmbeddedBackbone(data, secrets, 0), settings)) {
            TestSite one = twin(first, 3);
            TestSite other = twin(second, 7);
            other.withWorker("only-in-the-pilot", Map.of());

            assertThat(List.of(pay(one), pay(other))).containsExactly("3.0", "7.0");
            assertThat(one.operator.list("/payments?site=twin")).hasSize(1);
            assertThat(other.operator.list("/payments")).hasSize(1);
            assertThat(other.phone("twin-w00").list("/me/offers?all=true")).hasSize(1);
            assertThat(one.kafka().readAll(Topic.CATALOGUE))
                    .noneMatch(record -> new String(record.key(), UTF_8).contains("only-in-the-pilot"));

            List<String> own = Stream.of(Topic.values()).map(Topic::kafkaName).toList();
            assertThat(admin.listTopics().names().get())
                    .containsAll(own)
                    .containsAll(own.stream().map(PREFIX::concat).toList());
            List<String> groups = admin.listGroups().all().get().stream()
                    .map(group -> group.groupId())
                    .toList();
            assertThat(groups.stream().filter(group -> group.startsWith(PREFIX)))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(groups.stream()
                            .filter(group -> group.startsWith("crewcast."))
                            .map(PREFIX::concat)
                            .toList());
            aDeadLetterStaysWithItsOwner(broker, one.operator, other.operator);
        }
    }

    private static void aDeadLetterStaysWithItsOwner(String broker, Api first, Api second) throws Exception {
        String topic = PREFIX + Topic.WORKER_EVENTS.kafkaName();
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", broker), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, "twin", "no event")).get();
        }
        second.await(
                "/dead-letters",
                Running.PATIENCE,
                page -> page.required("items").size() == 1);
        second.post("/dead-letters/0/replay");
        await().untilAsserted(() ->
                assertThat(Running.texts(second.list("/dead-letters"), "topic")).containsExactly(topic, topic));
        assertThat(Running.texts(first.list("/dead-letters"), "topic")).doesNotContain(topic);
    }

    private static TestSite twin(Installation installation, int reward) {
        return new TestSite(installation, "twin", 1)
                .withSettings(Map.of("minReward", reward))
                .withTask("count", 1, reward)
                .withWorker("twin-w00", Map.of("sites", List.of("twin")));
    }

    private static String pay(TestSite site) {
        String round = site.open();
        site.send(Events.CHECK_IN, "the-same-id", new WorkerEvent.CheckIn(site.id, round, "twin-w00", null, null));
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> true);
        return Double.toString(site.ledger(round).get(0).required("amount").asDouble());
    }
}
