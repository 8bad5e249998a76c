package io.crewcast.offline.topics;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Kafka;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.TopicReader;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.LostTerminations;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * After a restore, the compacted topics hold changes that the database has lost, and the other services would act on them:
 * they would pay a contract that no operator can see. So at each start the topics are held against the originals.
 *
 * <p>The originals win, except that a contract which had ended stays ended, and a worker who was removed stays removed.
 */
@Singleton
public class Reconciler {
    private static final Logger LOG = Logger.getLogger(Reconciler.class);
    private static final Duration LONGEST = Duration.ofHours(1);
    private static final Duration SELDOM = Duration.ofDays(30);

    /** Starts the ids of what this class sends. Nobody asked for such a removal, so a later restore may undo it. */
    private static final String MENDING = "mending-";

    /** The service works these out again by itself. */
    private static final Set<EventType<?>> DERIVED = Set.of(Events.WORKLOADS, Events.TURNS);

    private final Database database;
    private final Kafka kafka;
    private final Outbox outbox;
    private final CatalogueWriter writer;
    private final Contracts contracts;
    private final Clock clock;
    private volatile boolean done;

    Reconciler(
            Database database, Kafka kafka, Outbox outbox, CatalogueWriter writer, Contracts contracts, Clock clock) {
        this.database = database;
        this.kafka = kafka;
        this.outbox = outbox;
        this.writer = writer;
        this.contracts = contracts;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Topics topics) {
        loops.start("reconciler", LONGEST, () -> {
            topics.ensureCreated();
            // An empty database is a new one or a wrong one, and no reason to empty the topics.
            if (!database.call(tx -> tx.texts("select key from catalogue limit 1"))
                    .isEmpty()) {
                List.of(Topic.CONTRACTS, Topic.CATALOGUE).forEach(this::reconcile);
            }
            done = true;
            return SELDOM;
        });
    }

    /** Whether this instance has been through the topics since it started. */
    public boolean isDone() {
        return done;
    }

    /** The long reading holds no lock, and finds suspects. They are proved with no change under way or unsent. */
    private void reconcile(Topic topic) {
        try (TopicReader reader = new TopicReader(kafka, topic)) {
            Map<String, Received> suspects = new HashMap<>();
            for (var latest = next(reader, topic); !latest.isEmpty(); latest = next(reader, topic)) {
                suspects.keySet().removeAll(latest.keySet());
                Collection<Received> copies = latest.values();
                if (topic == Topic.CONTRACTS) {
                    database.run(tx -> LostTerminations.note(
                            tx,
                            copies.stream()
                                    .filter(Reconciler::isRemoval)
                                    .map(Originals::endingIn)
                                    .toList()));
                }
                database.call(tx -> Originals.differences(tx, topic, copies))
                        .forEach(found -> suspects.put(found.copy().key(), found.copy()));
            }
            if (!suspects.isEmpty()) {
                outbox.flush();
                writer.change(tx -> settle(tx, reader, topic, suspects));
            }
        }
    }

    private boolean settle(Tx tx, TopicReader reader, Topic topic, Map<String, Received> suspects) {
        Claims.everything(tx);
        if (!Outbox.isEmpty(tx)) {
            throw new Outage("A moment with an empty outbox", null);
        }
        for (var latest = next(reader, topic); !latest.isEmpty(); latest = next(reader, topic)) {
            suspects.putAll(latest);
        }
        Originals.differences(tx, topic, suspects.values())
                .forEach(difference -> mend(tx, difference.copy(), difference.original()));
        return true;
    }

    private void mend(Tx tx, Received copy, @Nullable Object original) {
        boolean removed = isRemoval(copy);
        if (removed && original instanceof Contract contract) {
            contracts.revoke(tx, contract.worker(), held -> Keys.contract(held).equals(copy.key()));
            LOG.warnf("After the backup, %s was ended. It stays ended", copy.key());
        } else if (removed && original instanceof Worker worker) {
            contracts.revoke(tx, worker.id(), contract -> true);
            writer.remove(tx, Events.WORKER, List.of(copy.key()));
            LOG.warnf(
                    "After the backup, %s was deleted or erased. It stays deleted. If it was erased, erase it again",
                    copy.key());
        } else {
            outbox.add(
                    tx,
                    List.of(Envelope.identified(
                            MENDING + UUID.randomUUID(), copy.type(), copy.key(), original, clock.instant())));
            if (!DERIVED.contains(copy.type())) {
                LOG.warnf("After the backup, %s was made or changed. That is undone, so do it again", copy.key());
            }
        }
    }

    private static boolean isRemoval(Received copy) {
        return copy.data() == null && !copy.id().startsWith(MENDING);
    }

    /** The last record of each key among some that follow. Empty only at the end of the topic. */
    private static Map<String, Received> next(TopicReader reader, Topic topic) {
        Map<String, Received> latest = new HashMap<>();
        for (var records = reader.next(); !records.isEmpty(); records = latest.isEmpty() ? reader.next() : List.of()) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                try {
                    Received copy = Received.from(topic, record);
                    latest.put(copy.key(), copy);
                } catch (InvalidInput malformed) {
                    // It went to the dead letters, and no service acted on it.
                }
            }
        }
        return latest;
    }
}
