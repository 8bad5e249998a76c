package io.crewcast.gateway.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.gateway.webhooks.Delivery.DeliveryState;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The table of deliveries, which all gateways share. */
@Singleton
class Deliveries implements PersonalData {
    private record Payload(String type, Instant timestamp, Record data) {}

    private record Message(String id, String type, @Nullable String worker, String payload) {
        static Message of(Received event) {
            Record data = event.data(Record.class);
            String worker = data instanceof AuditEntry entry ? entry.worker() : null;
            String id = UUID.nameUUIDFromBytes((event.sender() + "\n" + event.id()).getBytes(UTF_8))
                    .toString();
            return new Message(
                    "msg_" + id.replace("-", ""),
                    event.type().name(),
                    event.type().topic() == Topic.WORKER_NOTICES ? event.key() : worker,
                    Json.write(new Payload(event.type().name(), event.time(), data)));
        }
    }

    /** A delivery that this gateway has taken to send. */
    record Parcel(
            long position,
            int lease,
            int failures,
            String webhook,
            String url,
            List<String> secrets,
            String message,
            String payload) {}

    /** What a try has made of it. */
    record Result(
            long position,
            int lease,
            String webhook,
            Attempt attempt,
            DeliveryState state,
            @Nullable Instant due) {}

    record Listed(long position, Delivery delivery) {}

    private record Load(String webhook, int sending) {}

    private static final String SELECT = """
            select position, json_build_object('id', message, 'type', type, 'createdAt', created_at, 'state', state,
                'nextAttemptAt', due_at, 'attempts', attempts) as delivery
            from webhook_deliveries
            """;

    void start(
            @Observes StartupEvent startup,
            Retention retention,
            @ConfigProperty(name = "crewcast.retention.webhooks", defaultValue = "P30D") Duration period) {
        retention.keep("webhook_deliveries", "created_at", period);
    }

    /** Says whether any webhook wants any of them. What comes for one that is disabled is kept for a replay. */
    static boolean add(Tx tx, List<Received> events, Instant now) {
        // Most installations have none. The insert's lock keeps a webhook from being deleted under it.
        return !tx.texts("select id from webhooks limit 1").isEmpty()
                && tx.execute("""
                insert into webhook_deliveries (webhook, message, type, worker, payload, created_at, state, due_at)
                select w.id, m.id, m.type, m.worker, m.payload, ?2,
                    case when disabled_at is null then 'PENDING' else 'FAILED' end,
                    case when disabled_at is null then cast(?2 as timestamptz) end
                from rows from (json_to_recordset(cast(?1 as json)) as (id text, type text, worker text, payload text))
                    with ordinality as m, webhooks w
                where (types is null or jsonb_exists(types, m.type))
                order by m.ordinality for key share of w
                on conflict do nothing
                """, events.stream().map(Message::of).toList(), now) > 0;
    }

    /** Takes what is due, as far as each webhook has room beside what is being sent to it. */
    static List<Parcel> take(Tx tx, Map<String, Integer> sending, int mostEach, Instant now, Duration lease) {
        List<Load> loads = sending.entrySet().stream()
                .map(load -> new Load(load.getKey(), load.getValue()))
                .toList();
        return tx.texts("""
                with due as (
                    select d.position, w.url, array_remove(array[secret, case when old_secret_until > ?3 then old_secret end], null) as secrets
                    from webhooks w left join json_to_recordset(cast(?1 as json)) as l(webhook text, sending integer) on l.webhook = w.id,
                    lateral (select position from webhook_deliveries where webhook = w.id and due_at <= ?3
                        order by due_at, position limit ?2 - coalesce(sending, 0) for update skip locked) d),
                taken as (
                    update webhook_deliveries d set due_at = ?4, lease = lease + 1 from due where d.position = due.position
                    returning d.position, lease, failures, webhook, url, secrets, message, payload)
                select cast(row_to_json(taken) as text) from taken order by position
                """, loads, mostEach, now, now.plus(lease)).stream()
                .map(json -> Tx.stored(json, Parcel.class))
                .toList();
    }

    static boolean anyWaiting(Tx tx) {
        return !tx.texts(
                        "select id from webhooks w where exists (select from webhook_deliveries where webhook = w.id and due_at is not null) limit 1")
                .isEmpty();
    }

    static void record(Tx tx, List<Result> results) {
        if (results.isEmpty()) {
            return;
        }
        tx.execute("""
                update webhook_deliveries d set state = r.state, due_at = r.due, failures = failures + cast(r.state <> 'DELIVERED' as integer),
                    attempts = jsonb_path_query_array(attempts || r.attempt, '$[last - 19 to last]')
                from json_to_recordset(cast(?1 as json)) as r(position bigint, lease integer, attempt jsonb, state text, due timestamptz)
                where (d.position, d.lease) = (r.position, r.lease)
                """, results);
        results.stream().filter(result -> result.attempt.saysGone()).forEach(result -> {
            tx.execute(
                    "update webhooks set disabled_at = coalesce(disabled_at, ?2) where id = ?1",
                    result.webhook,
                    result.attempt.at());
            tx.execute(
                    "update webhook_deliveries set state = 'FAILED', due_at = null where webhook = ?1 and due_at is not null",
                    result.webhook);
        });
    }

    /** Sends this message again, or with an empty one, all that have not arrived. That also turns a disabled webhook on. */
    static int replay(Tx tx, String webhook, String message, Instant now) {
        tx.execute("update webhooks set disabled_at = null where id = ?1", webhook);
        return tx.execute("""
                update webhook_deliveries set state = 'PENDING', due_at = ?3, failures = 0, lease = lease + 1
                where webhook = ?1 and (message = ?2 or (?2 = '' and state <> 'DELIVERED'))
                """, webhook, message, now);
    }

    /** The newest first. An empty state means any. */
    static List<Listed> to(Tx tx, String webhook, String state, long before, int most) {
        return tx.rows(
                Listed.class,
                SELECT + "where webhook = ?1 and ?2 in ('', state) and position < ?3 order by position desc limit ?4",
                webhook,
                state,
                before,
                most);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "webhookDeliveries",
                tx.rows(Listed.class, SELECT + "where worker = ?1 order by position", worker).stream()
                        .map(Listed::delivery)
                        .toList());
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from webhook_deliveries where worker = ?1", erasure.worker());
    }
}
