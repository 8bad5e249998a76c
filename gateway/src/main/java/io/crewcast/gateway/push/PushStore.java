package io.crewcast.gateway.push;

import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables of subscriptions and of messages to send, which all gateways share. */
@Singleton
class PushStore implements PersonalData {
    private static final int MOST_FOR_A_WORKER = 10;

    /** A message for each of a worker's subscriptions, or with {@code subscription}, for that one. */
    record Addressed(String worker, @Nullable String subscription, String payload, Instant expiresAt) {
        Addressed(String worker, @Nullable String subscription, PushMessage message) {
            this(worker, subscription, Json.write(message), message.expiresAt());
        }
    }

    /** A message that this gateway has taken to send. */
    record Parcel(
            long position, int tries, String subscription, PushSubscription to, String payload, Instant expiresAt) {}

    /** A subscription whose worker's schedule is to be read, as it stood when this gateway took it. */
    record Look(String id, String worker, List<String> reminded, Instant lookAt) {}

    private record Kept(String endpoint, Instant createdAt) {}

    void start(@Observes StartupEvent startup, Retention retention) {
        retention.keep("push_subscriptions", "leaves_at", Duration.ZERO);
    }

    /** A browser that another worker used is taken over, without the messages that wait for it. The oldest of too many gives way. */
    static int subscribe(Tx tx, String worker, Optional<String> session, PushSubscription browser, Instant now) {
        tx.execute("""
    delete from push_subscriptions where (id = ?1 and (worker <> ?2 or leaves_at <= ?4))
        or id in (select id from push_subscriptions where worker = ?2 and id <> ?1 order by created_at desc offset ?3)
    """, browser.id(), worker, MOST_FOR_A_WORKER - 1, now);
        return tx.execute(
                """
    insert into push_subscriptions (id, worker, session, endpoint, p256dh, auth, created_at, look_at)
    values (?1, ?2, nullif(?3, ''), ?4, ?5, ?6, ?7, ?7)
    on conflict (id) do update set session = excluded.session, p256dh = excluded.p256dh, auth = excluded.auth
    """,
                browser.id(),
                worker,
                session.orElse(""),
                browser.endpoint(),
                browser.keys().p256dh(),
                browser.keys().auth(),
                now);
    }

    static void unsubscribe(Tx tx, String worker, String id) {
        tx.execute("delete from push_subscriptions where worker = ?1 and id = ?2", worker, id);
    }

    static void forget(Tx tx, String id) {
        tx.execute("delete from push_subscriptions where id = ?1", id);
    }

    static boolean isUsed(Tx tx) {
        return !tx.texts("select id from push_subscriptions limit 1").isEmpty();
    }

    static void add(Tx tx, List<Addressed> messages, Instant now) {
        tx.execute("""
    insert into push_messages (subscription, payload, due_at, expires_at)
    select s.id, m.payload, ?2, m.expires
    from rows from (json_to_recordset(cast(?1 as json)) as (worker text, subscription text, payload text, "expiresAt" timestamptz))
        with ordinality as m(worker, subscription, payload, expires, place)
    join push_subscriptions s on s.worker = m.worker and s.id = coalesce(m.subscription, s.id)
    left join credentials c on c.digest = s.session
    where m.expires > ?2 and coalesce(least(s.leaves_at, c.expires_at) > ?2, true)
    order by m.place for key share of s
    """, messages, now);
    }

    /** Only the first of each subscription, which keeps their order, and lets a slow service hold up nobody else. */
    static List<Parcel> take(Tx tx, int most, Instant now, Duration lease) {
        return tx.texts("""
    with due as (
        select position from push_messages m where due_at <= ?2
            and not exists (select from push_messages where subscription = m.subscription and position < m.position)
        order by expires_at limit ?1 for update skip locked),
    taken as (
        update push_messages m set due_at = ?3, tries = tries + 1 from due, push_subscriptions s
        where m.position = due.position and s.id = m.subscription
        returning m.position, tries, subscription, payload, expires_at as "expiresAt",
            json_build_object('endpoint', endpoint, 'keys', json_build_object('p256dh', p256dh, 'auth', auth)) as "to")
    select cast(row_to_json(taken) as text) from taken
    """, most, now, now.plus(lease)).stream()
                .map(json -> Tx.stored(json, Parcel.class))
                .toList();
    }

    static boolean anyWaiting(Tx tx) {
        return !tx.texts("select subscription from push_messages limit 1").isEmpty();
    }

    static void finish(Tx tx, Parcel parcel) {
        tx.execute("delete from push_messages where position = ?1", parcel.position);
    }

    static void postpone(Tx tx, Parcel parcel, Instant due) {
        tx.execute("update push_messages set due_at = ?2 where position = ?1", parcel.position, due);
    }

    /** These workers' schedules may have changed. */
    static void lookAgain(Tx tx, List<String> workers, Instant now) {
        tx.execute("""
    update push_subscriptions set look_at = ?2 where id in (
        select id from push_subscriptions where worker = any(array(select json_array_elements_text(cast(?1 as json))))
        order by id for no key update)
    """, workers, now);
    }

    static List<Look> takeLooks(Tx tx, int most, Instant now, Duration lease) {
        return tx.texts("""
    with taken as (
        update push_subscriptions set look_at = ?3
        where id in (select id from push_subscriptions where look_at <= ?2 order by look_at limit ?1 for no key update skip locked)
        returning id, worker, reminded, look_at as "lookAt")
    select cast(row_to_json(taken) as text) from taken
    """, most, now, now.plus(lease)).stream()
                .map(json -> Tx.stored(json, Look.class))
                .toList();
    }

    /** Says whether the look still counts. It does not if the schedule has changed meanwhile, or another gateway has taken over. */
    static boolean finishLook(Tx tx, Look look, List<String> reminded, Instant next) {
        return tx.execute(
                        "update push_subscriptions set reminded = cast(?3 as jsonb), look_at = ?4 where id = ?1 and look_at = ?2",
                        look.id,
                        look.lookAt,
                        reminded,
                        next)
                > 0;
    }

    /** The installation's keys, oldest first. Until the transaction ends, no other gateway adds one. */
    static List<String> keys(Tx tx) {
        tx.lock("push keys");
        return tx.texts("select secret from push_keys order by position");
    }

    static void addKey(Tx tx, String sealed) {
        tx.execute("insert into push_keys (secret) values (?1)", sealed);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "pushSubscriptions",
                tx.rows(
                        Kept.class,
                        "select endpoint, created_at as \"createdAt\" from push_subscriptions where worker = ?1 order by created_at",
                        worker));
    }

    /** They end with the worker's credentials. */
    @Override
    public void erase(Tx tx, Erasure erasure) {}
}
