package io.crewcast.gateway.stream;

import io.crewcast.gateway.sessions.Credentials;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Feeds this gateway's open streams from the shared table. A notification from PostgreSQL says whose turn it is, and
 * each heartbeat looks for everyone, so a lost notification delays an event and never drops it.
 */
@Singleton
class Streams {
    private static final int MOST_FOR_A_WORKER = 5;
    private static final int EVENTS_AT_A_TIME = 50;
    private static final int STREAMS_AT_A_TIME = 500;

    private final Map<String, List<Connection>> byWorker = new ConcurrentHashMap<>();
    private final Set<Integer> stirred = ConcurrentHashMap.newKeySet();
    private final AtomicInteger open = new AtomicInteger();
    private final Database database;
    private final Clock clock;
    private final Duration heartbeat;
    private final int most;
    private final Loop pump;
    private Instant nextBeat = Instant.MIN;

    Streams(
            Database database,
            Clock clock,
            Loops loops,
            MeterRegistry meters,
            @ConfigProperty(name = "crewcast.stream.heartbeat", defaultValue = "PT10S") Duration heartbeat,
            @ConfigProperty(name = "crewcast.stream.most", defaultValue = "20000") int most) {
        this.database = database;
        this.clock = clock;
        this.heartbeat = heartbeat;
        this.most = most;
        meters.gauge("crewcast.streams.open", open);
        this.pump = loops.start("worker streams", this::pump);
    }

    void listen(@Observes StartupEvent startup, Listener listener) {
        listener.on(StreamStore.CHANNEL, buckets -> {
            Arrays.stream(buckets.split(",")).map(Integer::valueOf).forEach(stirred::add);
            pump.wake();
        });
        listener.on(Credentials.CHANNEL, worker -> {
            stirred.add(StreamStore.bucketOf(worker));
            pump.wake();
        });
    }

    void stop(@Observes ShutdownEvent shutdown) {
        all().forEach(Connection::end);
    }

    /** A phone that reconnects leaves dead connections behind, so the oldest gives way to the newest. */
    void add(Connection stream) {
        if (open.get() >= most) {
            throw new Outage("Room for another stream", null);
        }
        stream.begin();
        open.incrementAndGet();
        List<Connection> own = byWorker.merge(
                stream.worker(),
                List.of(stream),
                (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
        own.subList(0, Math.max(0, own.size() - MOST_FOR_A_WORKER)).forEach(Connection::end);
        stirred.add(StreamStore.bucketOf(stream.worker()));
        pump.wake();
    }

    private Duration pump() {
        Instant now = clock.instant();
        boolean beating = !now.isBefore(nextBeat);
        if (beating) {
            nextBeat = now.plus(heartbeat);
            all().forEach(stream -> stream.beat(now));
            forgetClosed();
        }
        Set<Integer> buckets = Set.copyOf(stirred);
        stirred.removeAll(buckets);
        List<Connection> due = all().stream()
                .filter(stream ->
                        (beating || buckets.contains(StreamStore.bucketOf(stream.worker()))) && stream.hasRoom())
                .toList();
        for (int from = 0; from < due.size(); from += STREAMS_AT_A_TIME) {
            feed(due.subList(from, Math.min(due.size(), from + STREAMS_AT_A_TIME)));
        }
        return stirred.isEmpty() ? Duration.between(clock.instant(), nextBeat) : Duration.ZERO;
    }

    /** Before each feed, so that a session which has ended is sent nothing more. */
    private void endSignedOut(List<Connection> streams) {
        List<String> sessions =
                streams.stream().flatMap(stream -> stream.session().stream()).toList();
        if (!sessions.isEmpty()) {
            Set<String> live = database.call(tx -> Credentials.live(tx, sessions, clock.instant()));
            streams.stream()
                    .filter(stream -> stream.session()
                            .filter(session -> !live.contains(session))
                            .isPresent())
                    .forEach(Connection::end);
        }
    }

    private void feed(List<Connection> streams) {
        endSignedOut(streams);
        List<StreamStore.Cursor> cursors = IntStream.range(0, streams.size())
                .mapToObj(i -> new StreamStore.Cursor(
                        i, streams.get(i).worker(), streams.get(i).sentUpTo()))
                .toList();
        int[] sent = new int[streams.size()];
        for (StreamStore.Found found : database.call(tx -> StreamStore.after(tx, cursors, EVENTS_AT_A_TIME))) {
            streams.get(found.stream()).send(found.event());
            if (++sent[found.stream()] == EVENTS_AT_A_TIME) {
                stirred.add(StreamStore.bucketOf(found.event().worker()));
            }
        }
    }

    private void forgetClosed() {
        byWorker.keySet()
                .forEach(worker -> byWorker.computeIfPresent(worker, (same, streams) -> {
                    List<Connection> left =
                            streams.stream().filter(Connection::isOpen).toList();
                    open.addAndGet(left.size() - streams.size());
                    return left.isEmpty() ? null : left;
                }));
    }

    private List<Connection> all() {
        return byWorker.values().stream().flatMap(List::stream).toList();
    }
}
