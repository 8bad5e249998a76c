package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Backbone;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.cli.local.Secrets;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.OwnCertificate;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Starts the packaged services with the variables of the deployment files, and no others but their port. Only the
 * addresses in those variables are replaced, by ones on loopback.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@InALane
class DeploymentTest {
    private static final String KAFKA_PASSWORD = UUID.randomUUID().toString();

    private static DataFolder data;
    private static Secrets secrets;
    private static OwnBackbone own;
    private static Backbone backbone;
    private static Path databaseAuthority;
    private static int securePort;
    private static Map<String, String> kubernetesSecrets;

    @BeforeAll
    static void startABackboneThatAlsoSpeaksSaslOverTls() throws Exception {
        data = OwnBackbone.emptyFolder("deployment");
        securePort = Ports.free();
        String keystore = data.folder("secrets").resolve("broker.p12").toString();
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Running.output(
                keytool,
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-dname",
                "CN=kafka",
                "-ext",
                "SAN=ip:" + Ports.HOST,
                "-keystore",
                keystore,
                "-storepass",
                KAFKA_PASSWORD);
        String scram = "org.apache.kafka.common.security.scram.ScramLoginModule required";
        own = OwnBackbone.start(data, broker -> {
            broker.merge("listeners", ",SASL_SSL://" + Ports.HOST + ":" + securePort, (own, more) -> own + "" + more);
            broker.putAll(Map.of(
                    "ssl.keystore.location",
                    keystore,
                    "ssl.keystore.password",
                    KAFKA_PASSWORD,
                    "authorizer.class.name",
                    "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "super.users",
                    "User:ANONYMOUS",
                    "log.cleaner.backoff.ms",
                    "500",
                    "sasl.enabled.mechanisms",
                    "SCRAM-SHA-512",
                    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                    scram + ";"));
        });
        backbone = own.servers();
        secrets = own.secrets();
        OwnCertificate certificate = OwnCertificate.forLoopback();
        own.offerTls(certificate);
        databaseAuthority = certificate.certificateFile();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", backbone.bootstrapServers()))) {
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            "crewcast-services",
                            new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                            KAFKA_PASSWORD)))
                    .all()
                    .get();
            admin.createAcls(Manifests.acls("production")).all().get();
        }

        kubernetesSecrets = new HashMap<>(Map.of(
                "postgres-app/password", secrets.databasePassword(),
                "crewcast-services/sasl.jaas.config",
                        scram + " username=\"crewcast-services\" password=\"" + KAFKA_PASSWORD + "\";",
                "crewcast-cluster-ca-cert/ca.crt",
                        Running.output(
                                keytool, "-exportcert", "-rfc", "-keystore", keystore, "-storepass", KAFKA_PASSWORD)));
        secrets.variables().forEach((name, value) -> kubernetesSecrets.put("crewcast/" + name, value));
    }

    @AfterAll
    static void stop() {
        backbone.close();
    }

    @Test
    void composePassesOnEverySettingThatTheManualNames() throws Exception {
        Set<String> settings = new TreeSet<>();
        for (String page :
                List.of("deployment", "settings", "database", "sign-in", "guarantees", "learning", "webhooks")) {
            Pattern.compile("CREWCAST_[A-Z_]+")
                    .matcher(Files.readString(Running.HOME.resolve("docs/" + page + ".md")))
                    .results()
                    .forEach(name -> settings.add(name.group()));
        }
        settings.removeIf(name -> name.matches(".*_(URL|HOST|PORT|DB_USER|HEAP|JAVA_OPTS)"));
        Path envFile = Files.write(
                data.folder("secrets").resolve("all-settings"),
                settings.stream().map(name -> name + "=given").toList());

        Map<Part, Map<String, String>> services = Manifests.ofCompose(envFile);
        Map<String, String> passed = new HashMap<>(services.get(Part.ONLINE));
        assertThat(passed).as("only the gateway has it").doesNotContainKey("CREWCAST_ENCRYPTION_KEY");
        passed.putAll(services.get(Part.GATEWAY));

        assertThat(passed)
                .hasSizeGreaterThan(25)
                .containsAllEntriesOf(settings.stream().collect(Collectors.toMap(name -> name, name -> "given")));
    }

    @Test
    void partitionsThatAreAddedRaiseAWarning() throws Exception {
        Map<String, String> prefix = Map.of(
                "CREWCAST_TOPIC_PREFIX",
                "grown.",
                "CREWCAST_DB_URL",
                backbone.databaseServer() + "grown",
                "CREWCAST_SERVICE_TOKEN_FILE",
                secrets.serviceToken().toString());
        own.execute("create database grown");
        try (Child service =
                        own.service(Part.ONLINE, "grown", Ports.free(), prefix).awaitReady();
                Connection database = own.connect("grown");
                Admin admin = Admin.create(Map.of("bootstrap.servers", backbone.bootstrapServers()))) {
            await().until(() -> Snapshot.column(database, "select topic from partition_counts")
                    .contains(Topic.WORKER_EVENTS.kafkaName()));
            assertThat(Files.readString(service.log())).doesNotContain("Adding partitions");
            admin.createPartitions(Map.of("grown." + Topic.WORKER_EVENTS.kafkaName(), NewPartitions.increaseTo(13)))
                    .all()
                    .get();
            await().untilAsserted(() -> assertThat(Files.readString(service.log()))
                    .contains("worker-events has 13 partitions, where it had 12", "Adding partitions"));
        }
    }

    /** Last, since it leaves a record that its service cannot read. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aConsumerThatCannotLoadItsCodecIsNotReady() throws Exception {
        Map<String, String> variables = Map.of("JAVA_TOOL_OPTIONS", "-Dorg.xerial.snappy.tempdir=/dev/null");
        int port = Ports.free();
        try (Child service = own.service("no-codec", port, variables).awaitReady();
                var producer = new KafkaProducer<>(
                        Map.<String, Object>of(
                                "bootstrap.servers", backbone.bootstrapServers(), "compression.type", "snappy"),
                        new StringSerializer(),
                        new StringSerializer())) {
            producer.send(new ProducerRecord<>(Topic.OFFER_OUTCOMES.kafkaName(), "w", "{}"))
                    .get();

            await().untilAsserted(() -> assertThat(OwnBackbone.readiness(port))
                    .contains("DOWN", "The consumer of crewcast.offer-outcomes"));
            assertThat(service.isAlive()).isTrue();
        }
    }

    @Test
    void composeRunsARoundAndTheSmallOverlaySetsTheSameVariables() throws Exception {
        Path envFile = Files.write(
                data.folder("secrets").resolve("env"),
                secrets.variables().entrySet().stream().map(Object::toString).toList());
        Map<Part, Map<String, String>> compose = Manifests.ofCompose(envFile);
        Manifests.ofOverlay("small", kubernetesSecrets)
                .forEach((part, variables) -> assertThat(variables
                                .entrySet()
                                .containsAll(compose.get(part).entrySet()))
                        .as(part.module())
                        .isTrue());
        assertThat(firstWave("compose", compose).get("staleModel").asBoolean()).isFalse();
    }

    /** First, so that it meets a topic of the first release, and has to make the others. */
    @Test
    @Order(1)
    void theProductionUserRunsARoundOverSaslAndTlsUpdatesAQuietTopicAndDeletesItsGroups() throws Exception {
        leaveATerminatedContractOnAQuietTopic();
        assertThat(firstWave("production", Manifests.ofOverlay("production", kubernetesSecrets))
                        .get("staleModel")
                        .asBoolean())
                .isFalse();

        Map<String, Object> user = Map.of(
                "bootstrap.servers",
                Ports.HOST + ":" + securePort,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                kubernetesSecrets.get("crewcast-services/sasl.jaas.config"),
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.certificates",
                kubernetesSecrets.get("crewcast-cluster-ca-cert/ca.crt"));
        try (Admin admin = Admin.create(user);
                RawKafka kafka = new RawKafka(backbone.bootstrapServers())) {
            assertThat(admin.describeConfigs(Stream.of(Topic.values())
                                    .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName()))
                                    .toList())
                            .all()
                            .get()
                            .values())
                    .extracting(settings -> Duration.ofMillis(
                            Long.parseLong(settings.get("segment.ms").value())))
                    .containsOnly(Duration.ofHours(6));
            await().untilAsserted(() -> assertThat(kafka.readAll(Topic.CONTRACTS))
                    .as("after compaction")
                    .allMatch(record -> record.value() == null));
            assertThat(admin.listGroups().all().get()).isNotEmpty();
        }
        RawKafka.deleteGroups(user);
    }

    private static void leaveATerminatedContractOnAQuietTopic() throws Exception {
        Map<String, Object> broker = Map.of("bootstrap.servers", backbone.bootstrapServers());
        String topic = Topic.CONTRACTS.kafkaName();
        long threeDaysAgo = Instant.now().minus(Duration.ofDays(3)).toEpochMilli();
        try (Admin admin = Admin.create(broker);
                var producer = new KafkaProducer<>(broker, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact", "max.compaction.lag.ms", "604800000"))))
                    .all()
                    .get();
            for (String terms : Arrays.asList("personal", null)) {
                producer.send(new ProducerRecord<>(topic, 0, threeDaysAgo, "contract/site/worker", terms))
                        .get();
            }
        }
    }

    /** An offer needs all four services, Kafka, the databases, the keys and the service token. */
    private static JsonNode firstWave(String name, Map<Part, Map<String, String>> variables) throws Exception {
        Map<String, String> addresses = new HashMap<>(Map.of(
                "kafka:9092",
                backbone.bootstrapServers(),
                "crewcast-kafka-bootstrap:9093",
                Ports.HOST + ":" + securePort));
        addresses.put("/etc/postgres-ca/ca.crt", databaseAuthority.toString());
        Stream.of("postgres", "postgres-rw")
                .forEach(host -> addresses.put("postgresql://" + host + ":5432/", backbone.databaseServer()));
        Map<Part, Integer> ports = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            ports.put(part, Ports.free());
            addresses.put(
                    "http://" + part.module() + ":8080",
                    Installation.address(ports.get(part)).toString());
        }
        List<Child> services = new ArrayList<>();
        try {
            for (Part part : Part.values()) {
                Map<String, String> local = new HashMap<>(variables.get(part));
                addresses.forEach((there, here) -> local.replaceAll((variable, value) -> value.replace(there, here)));
                assertThat(local.entrySet())
                        .filteredOn(variable -> variable.getKey().matches(".*_(URL|SERVERS)"))
                        .allMatch(variable -> variable.getValue().contains(Ports.HOST));
                services.add(part.process(name + "-" + part.module(), ports.get(part), local, data)
                        .start());
            }
            for (Child service : services) {
                service.awaitReady();
            }
            Api operator = new Api(
                    Installation.address(ports.get(Part.GATEWAY)),
                    secrets.token("operator", "tests", Duration.ofHours(1)),
                    true);
            // On a busy machine, the behaviour service's very first answer may come too late for its wave.
            decisionAt(name + "-warm-up", operator);
            return decisionAt(name, operator);
        } finally {
            services.forEach(Child::kill);
        }
    }

    private static JsonNode decisionAt(String name, Api operator) {
        operator.put("/sites/" + name, Map.of());
        operator.put("/sites/" + name + "/tasks/count", Map.of("qualityTarget", 1, "budget", 20));
        operator.put("/workers/" + name, Map.of());
        String round = operator.post("/sites/" + name + "/rounds").get("id").asText();
        operator.send(List.of(Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(name, round, name, null, null))));
        operator.post("/rounds/" + round + "/close-check-in");
        return operator.await(
                        "/rounds/" + round,
                        Running.PATIENCE,
                        seen -> !seen.get("offers").isEmpty())
                .requiredAt("/waves/0/decision");
    }
}
