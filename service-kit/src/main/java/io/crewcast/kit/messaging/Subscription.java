package io.crewcast.kit.messaging;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Feeds one subscriber, a batch to a transaction. Offsets are saved after the commit, so a crash repeats records and
 * never skips them, and the inbox drops the repeats.
 */
final class Subscription implements Loop.Step {
    private static final Logger LOG = Logger.getLogger(Subscription.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration GATHERING = Duration.ofMillis(150);
    private static final Duration IDLE_COMMIT = Duration.ofSeconds(5);

    private final Subscriber subscriber;
    private final Kafka kafka;
    private final Topics topics;
    private final Database database;
    private final Counter deadLetters;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private volatile boolean joined;
    private long committedAt = System.nanoTime();
    private boolean catchingUp;

    Subscription(Subscriber subscriber, Kafka kafka, Topics topics, Database database, MeterRegistry meters) {
        this.subscriber = subscriber;
        this.kafka = kafka;
        this.topics = topics;
        this.database = database;
        this.deadLetters = meters.counter(
                "crewcast.dead.letters", "topic", subscriber.topic().kafkaName());
        this.consumer = kafka.member(subscriber.topic());
        consumer.subscribe(List.of(subscriber.topic().kafkaName()));
    }

    boolean joined() {
        return joined;
    }

    @Override
    public Duration run() {
        topics.ensureCreated();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try {
            gather(records);
            takeIn(records);
        } catch (RuntimeException failure) {
            rewind(records);
            throw failure;
        }
        // Now and then with nothing new too, in case the last commit was lost.
        if (!records.isEmpty() || System.nanoTime() - committedAt > IDLE_COMMIT.toNanos()) {
            consumer.commitAsync();
            committedAt = System.nanoTime();
        }
        return Duration.ZERO;
    }

    @Override
    public void close() {
        consumer.close();
    }

    /**
     * A transaction costs as much as hundreds of records, so those that can wait do so for a moment, unless they have
     * waited in a backlog already.
     */
    private void gather(List<ConsumerRecord<byte[], byte[]>> records) {
        long dueAt = committedAt + (catchingUp ? 0 : GATHERING.toNanos());
        Duration patience = POLL;
        for (boolean urgent = false;
                !urgent && !patience.isNegative() && records.size() < Kafka.RECORDS_AT_A_TIME;
                patience = Duration.ofNanos(dueAt - System.nanoTime())) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(patience)) {
                records.add(record);
                urgent |= !subscriber.canWait(Received.header(record, "ce_type"));
            }
        }
        catchingUp = records.size() >= Kafka.RECORDS_AT_A_TIME;
        joined |= consumer.groupMetadata().generationId() > 0;
    }

    private void rewind(List<ConsumerRecord<byte[], byte[]>> records) {
        Map<TopicPartition, Long> firsts = records.stream()
                .collect(Collectors.toMap(
                        record -> new TopicPartition(record.topic(), record.partition()),
                        ConsumerRecord::offset,
                        Math::min));
        firsts.keySet().retainAll(consumer.assignment());
        firsts.forEach(consumer::seek);
    }

    /** A batch that fails is halved until the record at fault stands alone, so the rest go on, in order. */
    private void takeIn(List<ConsumerRecord<byte[], byte[]>> records) {
        if (records.isEmpty()) {
            return;
        }
        try {
            handle(records.stream()
                    .map(record -> Received.from(subscriber.topic(), record))
                    .toList());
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
    private void handle(List<Received> events) {
        String trace = events.stream()
                .map(Received::traceparent)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Traces.continuing(
                trace,
                "process " + subscriber.topic().kafkaName(),
                () -> database.run(tx -> {
                    List<Received> fresh = Inbox.admit(tx, events);
                    if (!fresh.isEmpty()) {
                        subscriber.handle(tx, fresh);
                    }
                }));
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
        kafka.send(List.of(DeadLetter.recordFor(record, kafka.group(subscriber.topic()), reason)));
        deadLetters.increment();
    }
}
