package io.crewcast.gateway.stream;

import io.crewcast.gateway.push.Pusher;
import io.crewcast.gateway.webhooks.Courier;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Copies notices from Kafka into a table that all gateways share, so that any of them can resume any stream. One
 * consumer at a time has a worker's partition, so that worker's positions rise in the order of commit.
 */
@Singleton
class StreamStore implements Subscriber, PersonalData {
    static final String CHANNEL = "stream_events";

    /** A notification holds 8,000 bytes, so workers are named in it by one of this many buckets. */
    private static final int BUCKETS = 1024;

    record StreamEvent(long position, String worker, String type, String data) {}

    /** A stream, and the last position that it was sent. */
    record Cursor(int stream, String worker, long after) {}

    record Found(int stream, StreamEvent event) {}

    private final Courier courier;
    private final Pusher pusher;

    StreamStore(Courier courier, Pusher pusher) {
        this.pusher = pusher;
        this.courier = courier;
    }

    static int bucketOf(String worker) {
        return Math.floorMod(worker.hashCode(), BUCKETS);
    }

    void start(
            @Observes StartupEvent startup,
            Retention retention,
            @ConfigProperty(name = "crewcast.retention.stream", defaultValue = "P7D") Duration period) {
        retention.keep("stream_events", "stored_at", period);
    }

    @Override
    public Topic topic() {
        return Topic.WORKER_NOTICES;
    }

    @Override
    public void handle(Tx tx, List<Received> notices) {
        tx.execute(
                """
                insert into stream_events (worker, type, data)
                select * from json_to_recordset(cast(?1 as json)) as e(worker text, type text, data text)
                """,
                notices.stream()
                        .map(notice -> new StreamEvent(
                                0, notice.key(), notice.type().name(), Json.write(notice.data(Record.class))))
                        .toList());
        String buckets = notices.stream()
                .map(notice -> Integer.toString(bucketOf(notice.key())))
                .distinct()
                .collect(Collectors.joining(","));
        tx.announce(CHANNEL, buckets);
        courier.enqueue(tx, notices);
        pusher.enqueue(tx, notices);
    }

    static long latest(Tx tx, String worker) {
        return Long.parseLong(
                tx.texts("select cast(coalesce(max(position), 0) as text) from stream_events where worker = ?1", worker)
                        .get(0));
    }

    /** The next events for each cursor, in order. */
    static List<Found> after(Tx tx, List<Cursor> cursors, int mostEach) {
        return tx.rows(Found.class, """
                select c.stream, event
                from json_to_recordset(cast(?1 as json)) as c(stream integer, worker text, after bigint),
                lateral (select * from stream_events e where e.worker = c.worker and e.position > c.after
                         order by e.position limit ?2) event
                order by event.position
                """, cursors, mostEach);
    }

    /** Notices repeat what the online service exports. */
    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of();
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from stream_events where worker = ?1", erasure.worker());
    }
}
