package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.cli.local.Installation;
import io.crewcast.platform.events.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka as a trusted back end sees it, with none of the services' own code. */
final class RawKafka implements AutoCloseable {
    private final String servers;
    private final KafkaProducer<byte[], byte[]> producer;

    RawKafka(Installation installation) {
        servers = installation.backbone().bootstrapServers();
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "linger.ms", 10_000, "batch.size", 1 << 20),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    void send(String site, String type, byte[] value) {
        queue(site, type, value);
        producer.flush();
    }

    void sendTogether(String site, String type, List<String> values) {
        values.forEach(value -> queue(site, type, value.getBytes(UTF_8)));
        producer.flush();
    }

    List<ConsumerRecord<byte[], byte[]>> readAll(Topic topic) {
        try (var consumer = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", servers),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.kafkaName()).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
            }
            return records;
        }
    }

    static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        var header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), UTF_8);
    }

    @Override
    public void close() {
        producer.close();
    }

    private void queue(String site, String type, byte[] value) {
        var record = new ProducerRecord<>(Topic.WORKER_EVENTS.kafkaName(), site.getBytes(UTF_8), value);
        Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        UUID.randomUUID().toString(),
                        "ce_source",
                        "/back-end",
                        "ce_type",
                        type)
                .forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        var unused = producer.send(record);
    }
}
