package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.platform.events.Topic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FairQueueTest {
    @Test
    void aQuietKeyPassesAFloodButNotOnATopicWithOneOrder() {
        for (Topic topic : List.of(Topic.WORKER_EVENTS, Topic.CATALOGUE)) {
            FairQueue queue = new FairQueue(topic);
            IntStream.range(0, 5000).forEach(offset -> queue.add(record(0, offset, "flood")));
            var quiet = record(0, 5000, "quiet");
            queue.add(quiet);

            assertThat(queue.takeTurn().contains(quiet)).isEqualTo(topic.partitioned());
            assertThat(queue.firstOffsets())
                    .isEqualTo(Map.of(0, (long) (topic.partitioned() ? FairQueue.SHARE : Kafka.RECORDS_AT_A_TIME)));
        }
    }

    @Test
    void eachRecordComesOnceInItsKeysOrderAndNoneLiesBeforeTheFirstThatWaits() {
        Random random = new Random(1);
        FairQueue queue = new FairQueue(Topic.WORKER_EVENTS);
        List<TreeSet<Long>> untaken = List.of(new TreeSet<>(), new TreeSet<>());
        Map<String, Long> lastOfKey = new HashMap<>();
        long offset = 0;
        for (int turn = 0; turn < 40 || !queue.isEmpty(); turn++) {
            for (int left = turn < 40 ? random.nextInt(3000) : 0; left > 0; left--) {
                int key = random.nextBoolean() ? 0 : random.nextInt(1 + turn);
                queue.add(record(key % 2, offset, key == 5 ? null : "site-" + key));
                untaken.get(key % 2).add(offset++);
            }
            for (var record : queue.takeTurn()) {
                assertThat(untaken.get(record.partition()).remove(record.offset()))
                        .isTrue();
                assertThat(lastOfKey.merge(Arrays.toString(record.key()), record.offset(), Math::max))
                        .isEqualTo(record.offset());
            }
            Map<Integer, Long> firsts = queue.firstOffsets();
            List.of(0, 1)
                    .forEach(partition -> assertThat(firsts.get(partition))
                            .isEqualTo(untaken.get(partition).ceiling(0L)));
        }
        assertThat(untaken).allMatch(Set::isEmpty);
    }

    private static ConsumerRecord<byte[], byte[]> record(int partition, long offset, String key) {
        return new ConsumerRecord<>("topic", partition, offset, key == null ? null : key.getBytes(UTF_8), new byte[0]);
    }
}
