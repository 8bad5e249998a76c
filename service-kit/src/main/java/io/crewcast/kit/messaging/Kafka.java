package io.crewcast.kit.messaging;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.run.Outage;
import io.crewcast.platform.events.Topic;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * A service's Kafka clients. A {@code kafka.*} setting, such as those for SASL and TLS, reaches all of them, unless it
 * is one that is set here: the group, acknowledgements, offsets, batching and time limits.
 */
@Singleton
public class Kafka {
    static final int RECORDS_AT_A_TIME = 2000;
    private static final int TIMEOUT_MILLIS = 5000;

    /**
     * This is also how long a consumer waits for the reply to joining its group, which a broker that has just restarted may never
     * send. A batch that takes longer loses nothing: it is read again, and the bookmarks drop it.
     */
    private static final int LONGEST_BETWEEN_POLLS_MILLIS = 60_000;

    private final Map<String, Object> connection;
    private final String service;
    private final String prefix;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Admin admin;

    Kafka(
            @Identifier("default-kafka-broker") Map<String, Object> connection,
            @ConfigProperty(name = "quarkus.application.name") String service,
            @ConfigProperty(name = "crewcast.linger-millis", defaultValue = "1") int lingerMillis,
            @ConfigProperty(name = "crewcast.topic-prefix") Optional<String> prefix) {
        this.prefix = checked(prefix.orElse(""));
        this.connection = connection;
        this.service = service;
        this.admin = Admin.create(
                with(Map.of("default.api.timeout.ms", TIMEOUT_MILLIS, "request.timeout.ms", TIMEOUT_MILLIS / 2)));
        this.producer = new KafkaProducer<>(
                with(Map.of(
                        "acks",
                        "all",
                        "enable.idempotence",
                        true,
                        "linger.ms",
                        lingerMillis,
                        // What arrives during one request shares the next, and so one sync of the disk.
                        "max.in.flight.requests.per.connection",
                        1,
                        "batch.size",
                        1 << 17,
                        "max.request.size",
                        Topic.LARGEST_RECORD_BYTES,
                        "max.block.ms",
                        TIMEOUT_MILLIS / 2,
                        "request.timeout.ms",
                        TIMEOUT_MILLIS / 2,
                        "delivery.timeout.ms",
                        TIMEOUT_MILLIS)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** The topic's name on the brokers, which other installations may share. The databases know it by {@link Topic#kafkaName}. */
    public String nameOf(Topic topic) {
        return prefix + topic.kafkaName();
    }

    /** Returns once the brokers have stored every event. After an {@link Outage}, some of them may be stored. */
    public void publish(List<Envelope> events) {
        send(events.stream()
                .map(event -> event.toRecord(nameOf(event.topic()), "/crewcast/" + service))
                .toList());
    }

    public void send(List<ProducerRecord<byte[], byte[]>> records) {
        List<Future<RecordMetadata>> receipts = new ArrayList<>();
        for (ProducerRecord<byte[], byte[]> record : records) {
            Future<RecordMetadata> receipt;
            try {
                receipt = producer.send(record);
            } catch (KafkaException e) {
                throw new Outage("Kafka", e);
            }
            // With no broker, each send blocks before it fails; one such wait is enough.
            if (receipt.isDone()) {
                await(receipt);
            }
            receipts.add(receipt);
        }
        receipts.forEach(Kafka::await);
    }

    /** Throws {@link Outage} if no broker answers. */
    public void requireReachable() {
        await(admin.describeCluster().clusterId());
    }

    /** A consumer that belongs to no group. */
    KafkaConsumer<byte[], byte[]> reader() {
        return consumer(Map.of());
    }

    KafkaConsumer<byte[], byte[]> member(Topic topic) {
        return consumer(Map.of(
                "group.id",
                group(topic),
                "session.timeout.ms",
                6000,
                "heartbeat.interval.ms",
                2000,
                // A record ends the wait at once. This is only how often a quiet topic is asked again.
                "fetch.max.wait.ms",
                3000,
                "max.poll.interval.ms",
                LONGEST_BETWEEN_POLLS_MILLIS));
    }

    /** Spares the first record of a topic the wait for this. */
    void findLeaders(Topic topic) {
        try {
            producer.partitionsFor(nameOf(topic));
        } catch (KafkaException e) {
            throw new Outage("Kafka", e);
        }
    }

    String group(Topic topic) {
        return nameOf(topic) + "." + service;
    }

    Admin admin() {
        return admin;
    }

    static <T> T await(Future<T> result) {
        try {
            return result.get(2L * TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new Outage("Kafka", e.getCause());
        } catch (TimeoutException e) {
            throw new Outage("Kafka", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage("Kafka", e);
        }
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(1));
        admin.close(Duration.ZERO);
    }

    private static String checked(String prefix) {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new InvalidInput(
                    "CREWCAST_TOPIC_PREFIX",
                    "is '" + prefix
                            + "', but may hold at most 100 letters, digits, dots, hyphens and underscores, as in 'pilot.'");
        }
        return prefix;
    }

    private KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> membership) {
        Map<String, Object> settings = with(Map.of(
                "enable.auto.commit",
                false,
                "auto.offset.reset",
                "earliest",
                "isolation.level",
                "read_committed",
                "allow.auto.create.topics",
                false,
                "max.poll.records",
                RECORDS_AT_A_TIME,
                "default.api.timeout.ms",
                TIMEOUT_MILLIS));
        settings.putAll(membership);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> with(Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.keySet().removeIf(name -> name.equals("group.id"));
        settings.put("enable.metrics.push", false);
        settings.putAll(own);
        return settings;
    }
}
