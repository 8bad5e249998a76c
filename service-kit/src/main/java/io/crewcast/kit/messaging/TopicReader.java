package io.crewcast.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.crewcast.kit.run.Outage;
import io.crewcast.platform.events.Topic;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads a topic of one partition, in no group. Each method throws {@link Outage} if Kafka does not answer. */
public final class TopicReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicPartition partition;

    /** It starts at the oldest record. */
    public TopicReader(Kafka kafka, Topic topic) {
        this.consumer = kafka.reader();
        this.partition = new TopicPartition(kafka.nameOf(topic), 0);
        consumer.assign(List.of(partition));
    }

    /** The offset that the next record written will have. */
    public long end() {
        return asking(
                () -> requireNonNull(consumer.endOffsets(List.of(partition)).get(partition)));
    }

    public void seek(long offset) {
        consumer.seek(partition, Math.max(0, Math.min(offset, end())));
    }

    /** Some of the records that follow. Empty only at the end of the topic. */
    public List<ConsumerRecord<byte[], byte[]>> next() {
        long end = end();
        return asking(() -> {
            List<ConsumerRecord<byte[], byte[]>> records = List.of();
            while (records.isEmpty() && consumer.position(partition) < end) {
                long before = consumer.position(partition);
                records = consumer.poll(PATIENCE).records(partition);
                if (consumer.position(partition) == before) {
                    throw new Outage("Kafka", null);
                }
            }
            return records;
        });
    }

    @Override
    public void close() {
        consumer.close();
    }

    private static <T> T asking(Supplier<T> question) {
        try {
            return question.get();
        } catch (KafkaException e) {
            throw new Outage("Kafka", e);
        }
    }
}
