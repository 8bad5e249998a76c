package io.crewcast.kit.messaging;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.events.Topic;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The records that a consumer has fetched, and not yet taken in. A turn takes only so many of one key, so a site with a flood
 * of events holds up no other in its partition. Each key's records stay in order.
 */
final class FairQueue {
    static final int SHARE = 100;

    /** How far past a flood it looks: about 20,000 ordinary events. */
    private static final long MOST_BYTES = 16 << 20;

    private static final int BYTES_BESIDE_THE_VALUE = 640;

    private final int share;
    private List<ConsumerRecord<byte[], byte[]>> waiting = new ArrayList<>();

    /** A topic with one order gives no key a share. */
    FairQueue(Topic topic) {
        this.share = topic.partitioned() ? SHARE : Integer.MAX_VALUE;
    }

    void add(ConsumerRecord<byte[], byte[]> record) {
        waiting.add(record);
    }

    int size() {
        return waiting.size();
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    boolean isFull() {
        return waiting.stream()
                        .mapToLong(record -> record.serializedValueSize() + BYTES_BESIDE_THE_VALUE)
                        .sum()
                >= MOST_BYTES;
    }

    /** Takes the next batch out, in the order in which it came. */
    List<ConsumerRecord<byte[], byte[]>> takeTurn() {
        Map<ByteBuffer, Integer> counts = new HashMap<>();
        List<ConsumerRecord<byte[], byte[]>> turn = new ArrayList<>();
        List<ConsumerRecord<byte[], byte[]>> rest = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : waiting) {
            boolean inTurn = turn.size() < Kafka.RECORDS_AT_A_TIME
                    && counts.merge(ByteBuffer.wrap(requireNonNullElse(record.key(), new byte[0])), 1, Integer::sum)
                            <= share;
            (inTurn ? turn : rest).add(record);
        }
        waiting = rest;
        return turn;
    }

    /** By partition, the offset of the first record that waits. Neither a bookmark nor a saved offset may pass it. */
    Map<Integer, Long> firstOffsets() {
        return waiting.stream().collect(Collectors.toMap(ConsumerRecord::partition, ConsumerRecord::offset, Math::min));
    }

    void drop(Collection<TopicPartition> partitions) {
        Set<Integer> gone = partitions.stream().map(TopicPartition::partition).collect(Collectors.toSet());
        waiting.removeIf(record -> gone.contains(record.partition()));
    }
}
