package io.crewcast.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.crewcast.kit.run.Outage;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Creates the topics that are missing, and tells how far this service has read them. */
@Singleton
public class Topics {

    record Backlog(int partitions, long records) {}

    private final Kafka kafka;
    private final int partitions;
    private volatile boolean created;

    Topics(Kafka kafka, @ConfigProperty(name = "crewcast.partitions", defaultValue = "12") int partitions) {
        this.kafka = kafka;
        this.partitions = partitions;
    }

    /** Waits until this service has taken in all that is on the topics now, so that a caller sees its own writes. */
    public void awaitCaughtUp(Topic... topics) {
        if (!catchesUp(Duration.ofSeconds(10), topics)) {
            throw new Outage("An up-to-date copy of " + List.of(topics), null);
        }
    }

    /** Whether this service, within the given time, takes in all that is on the topics now. */
    public boolean catchesUp(Duration patience, Topic... topics) {
        long giveUpAt = System.nanoTime() + patience.toNanos();
        for (Topic topic : topics) {
            Map<TopicPartition, Long> ends = ends(topic);
            while (unread(topic, ends) > 0) {
                if (System.nanoTime() > giveUpAt) {
                    return false;
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
        return true;
    }

    Backlog backlog(Topic topic) {
        Map<TopicPartition, Long> ends = ends(topic);
        return new Backlog(ends.size(), unread(topic, ends));
    }

    public synchronized void ensureCreated() {
        if (created) {
            return;
        }
        Set<String> existing = Kafka.await(kafka.admin().listTopics().names());
        List<NewTopic> missing = Stream.of(Topic.values())
                .filter(topic -> !existing.contains(kafka.nameOf(topic)))
                .map(this::definition)
                .toList();
        for (Future<Void> creation :
                kafka.admin().createTopics(missing).values().values()) {
            try {
                Kafka.await(creation);
            } catch (Outage e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        TopicSettings.bringUpToDate(
                kafka.admin(),
                Stream.of(Topic.values())
                        .map(kafka::nameOf)
                        .filter(existing::contains)
                        .toList());
        Stream.of(Topic.values()).forEach(kafka::findLeaders);
        created = true;
    }

    private NewTopic definition(Topic topic) {
        int count = topic.partitioned() ? partitions : 1;
        // With no replication factor of ours, the brokers' default holds.
        return new NewTopic(kafka.nameOf(topic), Optional.of(count), Optional.empty()).configs(TopicSettings.of(topic));
    }

    private Map<TopicPartition, Long> ends(Topic topic) {
        String name = kafka.nameOf(topic);
        var description = requireNonNull(
                Kafka.await(kafka.admin().describeTopics(List.of(name)).allTopicNames())
                        .get(name));
        Map<TopicPartition, OffsetSpec> latest = description.partitions().stream()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(name, partition.partition()),
                        partition -> OffsetSpec.latest()));
        return Kafka.await(kafka.admin().listOffsets(latest).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    private long unread(Topic topic, Map<TopicPartition, Long> ends) {
        var committed = Kafka.await(
                kafka.admin().listConsumerGroupOffsets(kafka.group(topic)).partitionsToOffsetAndMetadata());
        return ends.entrySet().stream()
                .mapToLong(end -> {
                    var read = committed.get(end.getKey());
                    return Math.max(0, end.getValue() - (read == null ? 0 : read.offset()));
                })
                .sum();
    }
}
