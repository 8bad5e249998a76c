package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be taken in. On the dead-letter topic it keeps its key, value and headers byte for byte,
 * and gains headers that say where it came from and why.
 *
 * @param id its offset on the dead-letter topic
 * @param at its timestamp on the dead-letter topic, in UTC
 * @param topic the topic that it came from
 * @param origin its partition and offset there, like 3@1207
 * @param consumer the consumer that could not take it in
 * @param reason why it could not, in up to 1,000 characters
 * @param key its key in base 64, since that may not be text; null if it has none
 * @param value its value in base 64, since that may not be text; null if it has none
 * @param headers its own headers, as text
 * @param tooLarge whether it was too large for the dead-letter topic. Its key, value and headers are then left out here, and kept in the database of its consumer.
 */
public record DeadLetter(
        long id,
        Instant at,
        String topic,
        String origin,
        String consumer,
        String reason,
        @Nullable String key,
        @Nullable String value,
        Map<String, String> headers,
        boolean tooLarge) {
    private static final String PREFIX = "dead-letter-";
    private static final String TOO_LARGE = "too-large";
    private static final int LONGEST_REASON = 1000;

    static ProducerRecord<byte[], byte[]> recordFor(
            String topicName, ConsumerRecord<byte[], byte[]> failed, String consumer, String reason) {
        return annotated(
                new ProducerRecord<>(topicName, 0, failed.key(), failed.value(), failed.headers()),
                failed,
                consumer,
                reason);
    }

    /** Stands in for a record that is too large. */
    static ProducerRecord<byte[], byte[]> noteFor(
            String topicName, ConsumerRecord<byte[], byte[]> failed, String consumer, String reason) {
        var note = new ProducerRecord<byte[], byte[]>(topicName, 0, null, null);
        note.headers().add(PREFIX + TOO_LARGE, "true".getBytes(UTF_8));
        return annotated(note, failed, consumer, reason);
    }

    static String originOf(ConsumerRecord<byte[], byte[]> record) {
        return record.partition() + "@" + record.offset();
    }

    private static ProducerRecord<byte[], byte[]> annotated(
            ProducerRecord<byte[], byte[]> record,
            ConsumerRecord<byte[], byte[]> failed,
            String consumer,
            String reason) {
        Map.of(
                        "topic",
                        failed.topic(),
                        "origin",
                        originOf(failed),
                        "consumer",
                        consumer,
                        "reason",
                        reason.substring(0, Math.min(reason.length(), LONGEST_REASON)))
                .forEach((name, text) -> record.headers().add(PREFIX + name, text.getBytes(UTF_8)));
        return record;
    }

    public static DeadLetter of(ConsumerRecord<byte[], byte[]> buried) {
        Map<String, String> headers = new TreeMap<>();
        ownHeaders(buried)
                .forEach(header ->
                        headers.put(header.key(), header.value() == null ? "" : new String(header.value(), UTF_8)));
        return new DeadLetter(
                buried.offset(),
                Instant.ofEpochMilli(buried.timestamp()),
                note(buried, "topic"),
                note(buried, "origin"),
                note(buried, "consumer"),
                note(buried, "reason"),
                base64(buried.key()),
                base64(buried.value()),
                headers,
                !note(buried, TOO_LARGE).isEmpty());
    }

    /** The record as it first was, addressed to its own topic. */
    public static ProducerRecord<byte[], byte[]> original(ConsumerRecord<byte[], byte[]> buried) {
        return new ProducerRecord<>(note(buried, "topic"), null, buried.key(), buried.value(), ownHeaders(buried));
    }

    private static List<Header> ownHeaders(ConsumerRecord<byte[], byte[]> buried) {
        return Stream.of(buried.headers().toArray())
                .filter(header -> !header.key().startsWith(PREFIX))
                .toList();
    }

    private static String note(ConsumerRecord<byte[], byte[]> buried, String name) {
        return requireNonNullElse(Received.header(buried, PREFIX + name), "");
    }

    private static @Nullable String base64(byte @Nullable [] bytes) {
        return bytes == null ? null : Base64.getEncoder().encodeToString(bytes);
    }
}
