package io.crewcast.kit.messaging;

import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * How far this database has taken in each partition. The inbox forgets an event after some weeks, or when its worker is
 * erased, and a record can outlive that. A bookmark never expires, so reading a topic again is safe at any age.
 */
final class Bookmarks {

    private record Bookmark(int partition, long next, long newest) {

        /** Offsets start again on a topic that was made anew, so the record must be no newer either. */
        boolean isPast(ConsumerRecord<byte[], byte[]> record) {
            return record.offset() < next && record.timestamp() <= newest;
        }
    }

    private Bookmarks() {}

    /**
     * Moves the bookmarks past these records, and returns those that were not behind them, in order. A bookmark stops at its
     * partition's first waiting offset, and until it moves on, the inbox alone knows the records that went ahead.
     */
    static List<ConsumerRecord<byte[], byte[]>> advance(
            Tx tx, Topic topic, List<ConsumerRecord<byte[], byte[]>> records, Map<Integer, Long> waiting) {
        Map<Integer, Bookmark> before = tx
                .rows(
                        Bookmark.class,
                        """
                select partition, next, newest from bookmarks
                where topic = ?1 and cast(?2 as jsonb) @> to_jsonb(partition) order by partition for update
                """,
                        topic.kafkaName(),
                        records.stream()
                                .map(ConsumerRecord::partition)
                                .distinct()
                                .toList())
                .stream()
                .collect(Collectors.toMap(Bookmark::partition, Function.identity()));
        Map<Integer, Bookmark> moved = new TreeMap<>();
        List<ConsumerRecord<byte[], byte[]>> unread = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            int partition = record.partition();
            Bookmark last = moved.getOrDefault(partition, before.get(partition));
            if (last == null || !last.isPast(record)) {
                moved.put(
                        partition,
                        new Bookmark(
                                partition,
                                Math.min(record.offset() + 1, waiting.getOrDefault(partition, Long.MAX_VALUE)),
                                Math.max(record.timestamp(), last == null ? 0 : last.newest)));
                unread.add(record);
            }
        }
        if (!moved.isEmpty()) {
            tx.execute("""
                    insert into bookmarks
                    select ?1, * from json_to_recordset(cast(?2 as json)) as b(partition integer, next bigint, newest bigint)
                    on conflict (topic, partition) do update set next = excluded.next, newest = excluded.newest
                    """, topic.kafkaName(), moved.values());
        }
        return unread;
    }
}
