package io.crewcast.kit.messaging;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Topic;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;

/** Sets aside a record that cannot be taken in. One that is too large for the dead-letter topic stays in the database, and the topic gets a note of it. */
@Singleton
public class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);

    private final Kafka kafka;
    private final Database database;
    private final Clock clock;

    DeadLetters(Kafka kafka, Database database, Clock clock) {
        this.kafka = kafka;
        this.database = database;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Retention retention) {
        retention.keep("large_dead_letters", "stored_at", TopicSettings.DEAD_LETTER_RETENTION);
    }

    void bury(ConsumerRecord<byte[], byte[]> record, Topic from, String reason) {
        String topic = kafka.nameOf(Topic.DEAD_LETTERS);
        if (sendIfItFits(DeadLetter.recordFor(topic, record, kafka.group(from), reason))) {
            return;
        }
        database.run(tx -> LargeDeadLetters.store(tx, record, clock.instant()));
        LOG.warnf(
                "%s of %s is too large for %s, and is kept in the table large_dead_letters",
                DeadLetter.originOf(record), record.topic(), topic);
        sendIfItFits(DeadLetter.noteFor(topic, record, kafka.group(from), reason));
    }

    /** Puts a record that this service has kept back on its topic. False if it has none such. */
    public boolean replayKept(String topic, String origin) {
        Optional<ProducerRecord<byte[], byte[]>> kept = database.call(tx -> LargeDeadLetters.find(tx, topic, origin));
        if (kept.isPresent() && !sendIfItFits(kept.get())) {
            throw new InvalidInput(
                    "the dead letter", "is too large for " + topic + " too. It stays in the table large_dead_letters");
        }
        return kept.isPresent();
    }

    private boolean sendIfItFits(ProducerRecord<byte[], byte[]> record) {
        try {
            kafka.send(List.of(record));
            return true;
        } catch (Outage outage) {
            if (outage.getCause() instanceof RecordTooLargeException
                    || outage.getCause() instanceof RecordBatchTooLargeException) {
                return false;
            }
            throw outage;
        }
    }
}
