package io.crewcast.kit.messaging;

import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import java.util.EnumMap;
import java.util.Map;
import org.jboss.logging.Logger;

/** Warns when a topic has gained partitions. Keys then move between them, and a key's later events can overtake its earlier ones. */
final class PartitionCounts {
    private static final Logger LOG = Logger.getLogger(PartitionCounts.class);

    private final Database database;
    private final Kafka kafka;
    private final Map<Topic, Integer> checked = new EnumMap<>(Topic.class);

    PartitionCounts(Database database, Kafka kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    void check(Topic topic, int count) {
        if (checked.getOrDefault(topic, 0) == count) {
            return;
        }
        int before = topic.partitioned() ? database.call(tx -> replace(tx, topic, count)) : 1;
        checked.put(topic, count);
        if (count > before) {
            LOG.warnf(
                    "%s has %d partitions, where it had %d. %s See 'Adding partitions' in docs/deployment.md",
                    kafka.nameOf(topic),
                    count,
                    before,
                    topic.partitioned()
                            ? "Events that were unread when they were added may take effect out of order."
                            : "It must have only one.");
        }
    }

    private static int replace(Tx tx, Topic topic, int count) {
        return Integer.parseInt(tx.texts("""
                with stored as (insert into partition_counts values (?1, ?2) on conflict (topic) do update set count = excluded.count)
                select cast(coalesce((select count from partition_counts where topic = ?1), ?2) as text)
                """, topic.kafkaName(), count).get(0));
    }
}
