package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import java.time.Instant;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * An event on its way to Kafka, where it is a CloudEvent in binary mode.
 *
 * @param data JSON; absent for a tombstone on a compacted topic
 */
public record Envelope(
        Topic topic,
        String key,
        String id,
        String type,
        Instant time,
        @Nullable String traceparent,
        @Nullable String data) {
    public static <T> Envelope of(EventType<T> type, String key, @Nullable T data, Instant time) {
        return identified(UUID.randomUUID().toString(), type, key, data, time);
    }

    /** For an event whose id is given, or is derived so that sending it twice has one effect. */
    public static Envelope identified(String id, EventType<?> type, String key, @Nullable Object data, Instant time) {
        return new Envelope(
                type.topic(),
                key,
                id,
                type.name(),
                time,
                Traces.current(),
                data == null ? null : Json.write(type.data().cast(data)));
    }

    public ProducerRecord<byte[], byte[]> toRecord(String topicName, String source) {
        var record = new ProducerRecord<byte[], byte[]>(
                topicName, key.getBytes(UTF_8), data == null ? null : data.getBytes(UTF_8));
        record.headers()
                .add("ce_specversion", "1.0".getBytes(UTF_8))
                .add("ce_id", id.getBytes(UTF_8))
                .add("ce_source", source.getBytes(UTF_8))
                .add("ce_type", type.getBytes(UTF_8))
                .add("ce_time", time.toString().getBytes(UTF_8))
                .add("content-type", "application/json".getBytes(UTF_8));
        if (traceparent != null) {
            record.headers().add(Traces.HEADER, traceparent.getBytes(UTF_8));
        }
        return record;
    }
}
