package io.crewcast.gateway.sessions;

import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table of invitations, sessions and calendar feeds, which all gateways share. Each ends when its worker leaves. */
@Singleton
public class Credentials implements PersonalData {
    /** A notification on it names a worker whose credentials have changed. */
    public static final String CHANNEL = "credentials";

    /** Each use of a session or a feed starts its life anew, but this is written down only so often. */
    private static final Duration RENEWAL = Duration.ofHours(1);

    /** The time is the first parameter. */
    private static final String LIVE = "least(expires_at, leaves_at) > ?1";

    public enum CredentialKind {
        INVITATION("", Duration.ofDays(7), 20),
        SESSION("ccs_", Duration.ofDays(30), 20),
        FEED("", Duration.ofDays(365), 1);

        final String prefix;
        final Duration life;

        /** Beyond this many for one worker, the oldest gives way. */
        final int most;

        CredentialKind(String prefix, Duration life, int most) {
            this.prefix = prefix;
            this.life = life;
            this.most = most;
        }
    }

    private record Row(String digest, String worker) {}

    private record Kept(CredentialKind kind, Instant createdAt, Instant expiresAt) {}

    private record Found(String worker, Instant expiresAt) {}

    void start(@Observes StartupEvent startup, Retention retention) {
        retention.keep("credentials", "least(expires_at, leaves_at)", Duration.ZERO);
    }

    /** One for each worker. Only {@link Members} calls it, which knows when they leave. */
    static Map<String, Secret> issue(Tx tx, CredentialKind kind, List<String> workers, Instant now, Duration life) {
        Map<String, Secret> secrets =
                workers.stream().collect(Collectors.toMap(Function.identity(), worker -> Secret.random(kind.prefix)));
        List<Row> rows = secrets.entrySet().stream()
                .map(each -> new Row(each.getValue().digest(), each.getKey()))
                .toList();
        tx.execute("""
    delete from credentials where digest in (
        select old.digest from json_array_elements_text(cast(?1 as json)) as wanted(worker),
        lateral (select digest from credentials c where c.worker = wanted.worker and kind = ?2 order by position desc offset ?3) old)
    """, workers, kind.name(), kind.most - 1);
        tx.execute("""
    insert into credentials (digest, worker, kind, created_at, expires_at)
    select digest, worker, ?2, ?3, ?4 from json_to_recordset(cast(?1 as json)) as r(digest text, worker text)
    """, rows, kind.name(), now, now.plus(life));
        return secrets;
    }

    /** The worker of a session or a feed, if that is live. Using it renews it. */
    public static Optional<String> use(Tx tx, CredentialKind kind, Secret secret, Instant now) {
        Optional<Found> found = tx
                .rows(
                        Found.class,
                        "select worker, expires_at as \"expiresAt\" from credentials where " + LIVE
                                + " and digest = ?2 and kind = ?3",
                        now,
                        secret.digest(),
                        kind.name())
                .stream()
                .findFirst();
        if (found.filter(live -> live.expiresAt.plus(RENEWAL).isBefore(now.plus(kind.life)))
                .isPresent()) {
            tx.execute(
                    "update credentials set expires_at = ?2 where digest = ?1", secret.digest(), now.plus(kind.life));
        }
        return found.map(Found::worker);
    }

    /**
     * Spends an invitation, and gives its worker. For a little while the invitation lives on under {@code retry}, a secret
     * that only the same request can make again, so that a lost reply does not lock the worker out.
     */
    static Optional<String> spend(Tx tx, Secret code, Secret retry, Instant now, Duration grace) {
        return tx
                .texts(
                        "update credentials set digest = ?3, expires_at = least(expires_at, ?4) where " + LIVE
                                + " and kind = 'INVITATION' and digest in (?2, ?3) returning worker",
                        now,
                        code.digest(),
                        retry.digest(),
                        now.plus(grace))
                .stream()
                .findFirst();
    }

    /** Those of these sessions that have not ended. */
    public static Set<String> live(Tx tx, List<String> digests, Instant now) {
        return Set.copyOf(tx.texts(
                "select digest from credentials where " + LIVE
                        + " and digest = any(array(select json_array_elements_text(cast(?2 as json))))",
                now,
                digests));
    }

    static void end(Tx tx, String digest) {
        announce(tx, tx.texts("delete from credentials where digest = ?1 returning worker", digest));
    }

    /** Push subscriptions too, since a lost phone would go on showing them. */
    static void endAll(Tx tx, List<String> workers) {
        String ofThem = " where worker = any(array(select json_array_elements_text(cast(?1 as json))))";
        announce(tx, tx.texts("delete from credentials" + ofThem + " returning worker", workers));
        tx.execute("delete from push_subscriptions" + ofThem, workers);
    }

    record Leaving(String worker, @Nullable Instant at) {}

    /** What has ended by now stays ended, whatever the worker's last day becomes. */
    static void endAt(Tx tx, List<Leaving> leavings, Instant now) {
        String update = """
    update %s c set leaves_at = l.at from json_to_recordset(cast(?1 as json)) as l(worker text, at timestamptz)
    where c.worker = l.worker and coalesce(leaves_at > ?2, true) and leaves_at is distinct from l.at returning c.worker
    """;
        announce(tx, tx.texts(update.formatted("credentials"), leavings, now));
        tx.texts(update.formatted("push_subscriptions"), leavings, now);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "signIns",
                tx.rows(
                        Kept.class,
                        "select kind, created_at as \"createdAt\", expires_at as \"expiresAt\" from credentials where worker = ?1 order by position",
                        worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        endAll(tx, List.of(erasure.worker()));
    }

    private static void announce(Tx tx, List<String> workers) {
        if (!workers.isEmpty()) {
            tx.texts(
                    "select cast(pg_notify(?1, worker) as text) from json_array_elements_text(cast(?2 as json)) worker",
                    CHANNEL,
                    workers);
        }
    }
}
