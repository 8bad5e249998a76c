package io.crewcast.kit.messaging;

import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** The table of dead letters that their topic refused. */
final class LargeDeadLetters {
    private record Field(String name, byte @Nullable [] value) {}

    private LargeDeadLetters() {}

    static void store(Tx tx, ConsumerRecord<byte[], byte[]> record, Instant now) {
        tx.execute(
                """
                insert into large_dead_letters
                values (?1, ?2, decode(nullif(?3, '-'), 'base64'), decode(nullif(?4, '-'), 'base64'), ?5, ?6)
                on conflict (topic, origin) do update
                set key = excluded.key, value = excluded.value, headers = excluded.headers, stored_at = excluded.stored_at
                """,
                record.topic(),
                DeadLetter.originOf(record),
                encoded(record.key()),
                encoded(record.value()),
                Stream.of(record.headers().toArray())
                        .map(header -> new Field(header.key(), header.value()))
                        .toList(),
                now);
    }

    /** Addressed to its own topic. Each part is read by itself, since it may be longer than JSON lets a text be. */
    static Optional<ProducerRecord<byte[], byte[]>> find(Tx tx, String topic, String origin) {
        List<String> parts = tx.texts("""
                select coalesce(part, '-') from large_dead_letters,
                    unnest(array[encode(key, 'base64'), encode(value, 'base64'), headers]) with ordinality as parts(part, place)
                where topic = ?1 and origin = ?2 order by place
                """, topic, origin);
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        List<Header> headers = Stream.of(Tx.stored(parts.get(2), Field[].class))
                .<Header>map(field -> new RecordHeader(field.name, field.value))
                .toList();
        return Optional.of(new ProducerRecord<>(topic, null, decoded(parts.get(0)), decoded(parts.get(1)), headers));
    }

    /** A parameter cannot be null, so a hyphen stands for that. */
    private static byte[] encoded(byte @Nullable [] bytes) {
        return bytes == null ? new byte[] {'-'} : Base64.getEncoder().encode(bytes);
    }

    private static byte @Nullable [] decoded(String text) {
        return text.equals("-") ? null : Base64.getMimeDecoder().decode(text);
    }
}
