package io.crewcast.kit.messaging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Publishes events if and only if the transaction that wrote them commits.
 *
 * <p>One relay at a time, across all instances, sends rows in their order and then deletes them. A crash in between
 * sends them again, with the same ids. Writers of one key hold that key's row lock, so their order is the rows' order.
 */
@Singleton
@Startup
public class Outbox {
    private static final int ROWS_AT_A_TIME = 50;
    private static final int BYTES_AT_HAND = 32 << 20;

    /** A commit wakes the relay; this is only for rows that another instance left behind. */
    private static final Duration SWEEP = Duration.ofSeconds(5);

    private static final Duration LOCK_RETRY = Duration.ofMillis(10);

    private record Waiting(long position, Instant time) {}

    private final Database database;
    private final Kafka kafka;
    private final Topics topics;
    private final Clock clock;
    private final Loop relay;
    private volatile @Nullable Instant oldest;

    /** What this instance has committed lately, so that the relay need not read it back. */
    private final Cache<Waiting, OutboxRow.Bundle> atHand = Caffeine.newBuilder()
            .maximumWeight(BYTES_AT_HAND)
            .weigher((Waiting row, OutboxRow.Bundle bundle) -> bundle.roughBytes())
            .expireAfterWrite(SWEEP)
            .executor(Runnable::run)
            .build();

    Outbox(Database database, Kafka kafka, Topics topics, Clock clock, Loops loops, MeterRegistry meters) {
        this.database = database;
        this.kafka = kafka;
        this.topics = topics;
        this.clock = clock;
        meters.gauge("crewcast.outbox.age.seconds", this, Outbox::ageSeconds);
        this.relay = loops.start("outbox relay", this::relay);
    }

    public void add(Tx tx, List<Envelope> events) {
        for (OutboxRow.Bundle bundle : OutboxRow.bundles(events)) {
            Waiting row = tx.rows(
                            Waiting.class,
                            "insert into outbox (time, bundle) values (?1, ?2) returning position, time",
                            clock.instant(),
                            bundle)
                    .get(0);
            tx.afterCommit(() -> atHand.put(row, bundle));
        }
        if (!events.isEmpty()) {
            tx.afterCommit(relay::wake);
        }
    }

    /** Waits a while for what is committed to reach Kafka, so that a caller's next request finds it there. */
    public void flush() {
        long giveUpAt = System.nanoTime() + Duration.ofSeconds(5).toNanos();
        Optional<Long> last =
                database
                        .call(tx -> tx.select(Long.class, 1, "select position from OutboxRow order by position desc"))
                        .stream()
                        .findFirst();
        while (last.isPresent() && System.nanoTime() < giveUpAt && isWaiting(last.get())) {
            LockSupport.parkNanos(LOCK_RETRY.toNanos());
        }
    }

    /** Whether all that is committed is on Kafka. */
    public static boolean isEmpty(Tx tx) {
        return tx.texts("select 'a row' from outbox limit 1").isEmpty();
    }

    private boolean isWaiting(long position) {
        return !database.call(
                        tx -> tx.select(Long.class, 1, "select position from OutboxRow where position = ?1", position))
                .isEmpty();
    }

    private Duration relay() {
        return database.call(tx -> {
            if (!tx.tryLock("outbox")) {
                return LOCK_RETRY;
            }
            List<Waiting> rows = tx.rows(
                    Waiting.class, "select position, time from outbox order by position limit ?1", ROWS_AT_A_TIME);
            oldest = rows.isEmpty() ? null : rows.get(0).time;
            if (rows.isEmpty()) {
                return SWEEP;
            }
            topics.ensureCreated();
            kafka.publish(
                    rows.stream().flatMap(row -> eventsOf(tx, row).stream()).toList());
            tx.execute(
                    "delete from outbox where position = any(array(select cast(json_array_elements_text(cast(?1 as json)) as bigint)))",
                    rows.stream().map(row -> row.position).toList());
            return Duration.ZERO;
        });
    }

    private List<Envelope> eventsOf(Tx tx, Waiting row) {
        OutboxRow.Bundle known = atHand.asMap().remove(row);
        return known != null
                ? known.events()
                : tx.find(OutboxRow.class, row.position).orElseThrow().events();
    }

    private double ageSeconds() {
        Instant since = oldest;
        return since == null ? 0 : Duration.between(since, clock.instant()).toMillis() / 1000.0;
    }
}
