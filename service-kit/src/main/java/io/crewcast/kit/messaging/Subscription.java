package io.crewcast.kit.messaging;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one subscriber, a batch to a transaction. Offsets are saved after the commit, so a crash repeats records and
 * never skips them, and the bookmarks and the inbox drop the repeats.
 */
final class Subscription implements Loop.Step {
    private static final Logger LOG = Logger.getLogger(Subscription.class);
    private static final Duration POLL = Duration.ofSeconds(5);
    private static final Duration GATHERING = Duration.ofMillis(150);
    private static final Duration GLANCE = Duration.ofMillis(2);

    /** Longer than the wait between two tries, since a poll between two failures may come back empty. */
    private static final Duration FAILURE_COUNTS_FOR = Duration.ofSeconds(10);

    private record Failure(String cause, long atNanos) {}

    private final Subscriber subscriber;
    private final Kafka kafka;
    private final Topics topics;
    private final Database database;
    private final DeadLetters deadLetters;
    private final Counter buried;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final FairQueue queue;
    private volatile boolean joined;
    private volatile boolean closed;
    private volatile @Nullable Failure lastFailure;
    private long committedAt = System.nanoTime();
    private boolean catchingUp;
    private boolean commitLost;

    Subscription(
            Subscriber subscriber,
            Kafka kafka,
            Topics topics,
            Database database,
            DeadLetters deadLetters,
            MeterRegistry meters) {
        this.deadLetters = deadLetters;
        this.subscriber = subscriber;
        this.kafka = kafka;
        this.topics = topics;
        this.database = database;
        this.buried = meters.counter("crewcast.dead.letters", "topic", kafka.nameOf(subscriber.topic()));
        this.queue = new FairQueue(subscriber.topic());
        this.consumer = kafka.member(subscriber.topic());
        consumer.subscribe(List.of(kafka.nameOf(subscriber.topic())), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                joined = true;
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                queue.drop(partitions);
            }
        });
    }

    /** Why it is not reading, if it is not. */
    Optional<String> trouble() {
        String name = "The consumer of " + kafka.nameOf(subscriber.topic());
        Failure failure = lastFailure;
        if (closed) {
            return Optional.of(name + " has stopped. The log has the cause.");
        }
        if (failure != null && System.nanoTime() - failure.atNanos < FAILURE_COUNTS_FOR.toNanos()) {
            return Optional.of(name + " cannot read: " + failure.cause);
        }
        return joined ? Optional.empty() : Optional.of(name + " has not joined its group.");
    }

    @Override
    public Duration run() {
        topics.ensureCreated();
        List<ConsumerRecord<byte[], byte[]>> records = List.of();
        try {
            if (queue.isEmpty()) {
                gather();
            } else {
                lookAhead();
            }
            records = queue.takeTurn();
            takeIn(records);
        } catch (WakeupException stopping) {
            rewind(records);
            return Duration.ZERO;
        } catch (RuntimeException failure) {
            rewind(records);
            throw failure;
        }
        if (!records.isEmpty() || commitLost) {
            commit(records);
        }
        return Duration.ZERO;
    }

    @Override
    public void interrupt() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        closed = true;
        consumer.close();
    }

    /**
     * A transaction costs as much as hundreds of records, so those that can wait do so for a moment, unless they have
     * waited in a backlog already.
     */
    private void gather() {
        long dueAt = committedAt + (catchingUp ? 0 : GATHERING.toNanos());
        Duration patience = POLL;
        for (boolean urgent = false;
                !urgent && !patience.isNegative() && queue.size() < Kafka.RECORDS_AT_A_TIME;
                patience = Duration.ofNanos(dueAt - System.nanoTime())) {
            for (ConsumerRecord<byte[], byte[]> record : poll(patience)) {
                queue.add(record);
                urgent |= !subscriber.canWait(Received.header(record, "ce_type"));
            }
        }
        catchingUp = queue.size() >= Kafka.RECORDS_AT_A_TIME;
    }

    /** Some key has more than its share waiting, and other keys' records may lie behind those. */
    private void lookAhead() {
        for (int before = 0; queue.size() > before && !queue.isFull(); ) {
            before = queue.size();
            poll(GLANCE).forEach(queue::add);
        }
    }

    private void commit(List<ConsumerRecord<byte[], byte[]>> records) {
        OffsetCommitCallback noteLoss = (saved, failure) -> commitLost |= failure != null;
        commitLost = false;
        committedAt = System.nanoTime();
        if (queue.isEmpty()) {
            consumer.commitAsync(noteLoss);
            return;
        }
        Map<Integer, Long> waiting = queue.firstOffsets();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        records.forEach(record -> offsets.put(
                partitionOf(record.partition()),
                new OffsetAndMetadata(waiting.getOrDefault(record.partition(), record.offset() + 1))));
        consumer.commitAsync(offsets, noteLoss);
    }

    private TopicPartition partitionOf(int number) {
        return new TopicPartition(kafka.nameOf(subscriber.topic()), number);
    }

    private Iterable<ConsumerRecord<byte[], byte[]>> poll(Duration patience) {
        try {
            return consumer.poll(patience);
        } catch (RuntimeException failure) {
            lastFailure = new Failure(failure.toString(), System.nanoTime());
            throw failure;
        }
    }

    private void rewind(List<ConsumerRecord<byte[], byte[]>> records) {
        records.forEach(queue::add);
        queue.firstOffsets().forEach((partition, first) -> consumer.seek(partitionOf(partition), first));
        queue.drop(consumer.assignment());
    }

    /** A batch that fails is halved until the record at fault stands alone, so the rest go on, in order. */
    private void takeIn(List<ConsumerRecord<byte[], byte[]>> records) {
        if (records.isEmpty()) {
            return;
        }
        try {
            handle(records);
        } catch (Outage outage) {
            throw outage;
        } catch (RuntimeException fault) {
            if (records.size() == 1) {
                bury(records.get(0), fault);
            } else {
                takeIn(records.subList(0, records.size() / 2));
                takeIn(records.subList(records.size() / 2, records.size()));
            }
        }
    }

    /** A batch has one span, in the trace of the first of its events that has one. */
    private void handle(List<ConsumerRecord<byte[], byte[]>> records) {
        String trace = records.stream()
                .map(record -> Received.header(record, Traces.HEADER))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Traces.continuing(
                trace,
                "process " + kafka.nameOf(subscriber.topic()),
                () -> database.run(tx -> deliver(
                        tx, subscriber, Bookmarks.advance(tx, subscriber.topic(), records, queue.firstOffsets()))));
    }

    static void deliver(Tx tx, Subscriber subscriber, List<ConsumerRecord<byte[], byte[]>> records) {
        List<Received> wanted = records.stream()
                .filter(record -> subscriber.wants(Received.header(record, "ce_type")))
                .map(record -> Received.from(subscriber.topic(), record))
                .toList();
        List<Received> fresh = wanted.isEmpty() ? List.of() : Inbox.admit(tx, wanted);
        if (!fresh.isEmpty()) {
            subscriber.handle(tx, fresh);
        }
    }

    private void bury(ConsumerRecord<byte[], byte[]> record, RuntimeException fault) {
        boolean malformed = fault instanceof InvalidInput;
        LOG.warnf(
                malformed ? null : fault,
                "Offset %d of %s-%d goes to the dead letters",
                record.offset(),
                record.topic(),
                record.partition());
        String reason = malformed ? String.valueOf(fault.getMessage()) : "It could not be processed: " + fault;
        deadLetters.bury(record, subscriber.topic(), reason);
        buried.increment();
    }
}
