package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.demo.Phones;
import io.crewcast.cli.demo.Setup;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.backtest.Replay;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.RoundState;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Three brokers and two online instances. The first test needs a behaviour service that has learned nothing yet. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ScaleOutTest {
    private static final String TOPIC = Topic.WORKER_EVENTS.kafkaName();

    private static Installation installation;
    private static Child second;
    private static Admin admin;

    @BeforeAll
    static void start() throws Exception {
        installation = Running.start("scale-out", (data, secrets) -> new EmbeddedBackbone(data, secrets, 3));
        second = installation
                .launch(Part.ONLINE, "online-2", Ports.free(), Running.SETTINGS)
                .awaitReady();
        admin = Admin.create(Map.of("bootstrap.servers", installation.backbone().bootstrapServers()));
    }

    @AfterAll
    static void stop() {
        admin.close();
        installation.close();
    }

    @Test
    @Order(1)
    void twoInstancesShareThePartitionsAndDecideJustAsTheBacktestDoes() throws Exception {
        String group = TOPIC + "." + Part.ONLINE.module();
        await().untilAsserted(() -> assertThat(admin.describeConsumerGroups(List.of(group))
                        .all()
                        .get()
                        .get(group)
                        .members())
                .as("two consumers in each instance")
                .extracting(member -> member.assignment().topicPartitions().size())
                .containsExactly(3, 3, 3, 3));
        warmUpWithoutAnAnswer();
        LocalDate from = LocalDate.of(2026, 3, 1);
        Campaign campaign = SampleCampaign.endingOn(from, 2);
        Api operator = Running.operator(installation);
        Setup setup = new Setup(operator, step -> {});
        setup.load(campaign.before(from));
        String contracted = campaign.sites().get(0).id();
        setup.planAndSign(contracted, from, Duration.ofSeconds(1));
        List<Contract> contracts = operator.list("/sites/" + contracted + "/contracts").stream()
                .map(contract -> Json.read(contract, Contract.class))
                .toList();
        Crowd crowd = new Crowd(2);
        Replay backtest =
                new Replay(campaign.before(from), contracts, crowd, site -> Policy.of(site.policy()), () -> 0);
        long answers = 0;
        try (Phones phones = new Phones(installation, campaign.workersById(), crowd)) {
            for (Scene scene : Scene.from(from, campaign, crowd)) {
                RoundState expected = backtest.play(scene);
                JsonNode live = phones.play(scene);

                assertThat(live.get("offers").valueStream().map(offer -> gist(Json.read(offer, Offer.class))))
                        .containsExactlyElementsOf(expected.recruitment().offers().stream()
                                .map(ScaleOutTest::gist)
                                .toList());
                assertThat(live.get("payments").valueStream().map(payment -> Json.read(payment, Payment.class)))
                        .containsExactlyElementsOf(expected.payments());
                answers += expected.recruitment().offers().stream()
                        .filter(offer -> offer.lesson(expected.terms()).isPresent())
                        .count();
                awaitLearning(operator, answers);
            }
        }
        assertThat(answers).isGreaterThan(100);
    }

    @Test
    @Order(2)
    void oneInstanceTakesOverFromAnotherThatIsPausedAndWakesUp() throws Exception {
        Traffic traffic = new Traffic(installation, 4);
        traffic.awaitProgress();
        Running.signal("STOP", second);
        try {
            // Long enough for Kafka to give its partitions away, and for PostgreSQL to end its transaction.
            Thread.sleep(17_000);
            traffic.awaitProgress();
        } finally {
            Running.signal("CONT", second);
        }
        second.awaitReady();
        traffic.awaitProgress();
        traffic.stopAndAudit();
    }

    @Test
    @Order(3)
    void roundsGoOnWhenTheLeaderOfTheirPartitionIsKilled() throws Exception {
        Traffic traffic = new Traffic(installation, 2);
        traffic.awaitProgress();
        var partitions = admin.describeTopics(List.of(TOPIC))
                .allTopicNames()
                .get()
                .get(TOPIC)
                .partitions();
        var partition = partitions.get(
                BuiltInPartitioner.partitionForKey(traffic.sites().get(0).id.getBytes(UTF_8), partitions.size()));
        assertThat(partition.replicas()).hasSize(3);
        Running.process(installation, "kafka-" + partition.leader().id()).kill();
        traffic.awaitProgress();
        traffic.stopAndAudit();
    }

    /** On a busy machine, the first request for the models may be too slow for its wave. Several sites reach both instances. */
    private static void warmUpWithoutAnAnswer() {
        for (int i = 0; i < 4; i++) {
            TestSite site = new TestSite(installation, 1, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
            String round = site.recruitAmong(site.workers);
            site.awaitOffers(round);
            site.operator.post("/rounds/" + round + "/cancel");
            site.awaitPhase(round, "CANCELLED");
        }
    }

    private static String gist(Offer offer) {
        return offer.wave() + " " + offer.worker() + " " + offer.jobs() + " " + offer.state();
    }

    private static void awaitLearning(Api operator, long answers) {
        operator.await(
                "/workers/anyone/behaviour",
                Running.PATIENCE,
                seen -> seen.get("modelVersion").asLong() == answers);
        operator.await(
                "/models?limit=1",
                Running.PATIENCE,
                page -> answers == 0
                        || Running.texts(page.get("items"), "version")
                                .contains(Long.toString(Population.versionDue(answers))));
    }
}
