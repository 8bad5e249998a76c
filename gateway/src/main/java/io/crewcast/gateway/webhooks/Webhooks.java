package io.crewcast.gateway.webhooks;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/** Adds, rotates and removes webhooks. A secret comes back as it is stored, for the {@link Vault} to open. */
@Singleton
class Webhooks {
    /** For so long after a rotation, the old secret signs too. */
    private static final Duration OVERLAP = Duration.ofDays(1);

    record Listed(long position, Webhook webhook) {}

    private record Stored(String id, String secret, String old) {}

    private static final String SELECT = """
            select w.position, json_build_object('id', id, 'url', url, 'types', types, 'secret', case when ?1 then secret end,
                'createdAt', w.created_at, 'disabledAt', disabled_at, 'pending', pending, 'failed', failed) as webhook
            from webhooks w, lateral (
                select count(*) filter (where state = 'PENDING') as pending, count(*) filter (where state = 'FAILED') as failed
                from webhook_deliveries where webhook = id and state <> 'DELIVERED') counts
            """;

    private final Vault vault;
    private final Audit audit;
    private final Clock clock;

    Webhooks(Vault vault, Audit audit, Clock clock) {
        this.vault = vault;
        this.audit = audit;
        this.clock = clock;
    }

    /** Does nothing if one with this id exists, which is so when a request is tried again. */
    Webhook add(Tx tx, String id, WebhookRequest request, String by) {
        tx.lock("webhooks");
        List<String> ids = tx.texts("select id from webhooks");
        if (!ids.contains(id)) {
            if (ids.size() >= Courier.MOST_WEBHOOKS) {
                throw Refusal.conflict(
                        "There may be at most " + Courier.MOST_WEBHOOKS + " webhooks. Remove one first.");
            }
            tx.execute(
                    "insert into webhooks (id, url, types, secret, created_at) values (?1, ?2, nullif(cast(?3 as jsonb), '[]'), ?4, ?5)",
                    id,
                    request.url(),
                    requireNonNullElse(request.types(), List.of()),
                    vault.seal(Signatures.newSecret()),
                    clock.instant());
            // The rest of a URL often holds a credential.
            audit.record(
                    tx,
                    by,
                    new Audit.Deed(
                            AuditAction.WEBHOOK_ADDED,
                            null,
                            id,
                            null,
                            request.target().getHost()));
        }
        return find(tx, id, true);
    }

    /** A request that is tried again rotates once. */
    Webhook rotate(Tx tx, String id, String requestId, String by) {
        if (tx.execute("""
                update webhooks set old_secret = secret, old_secret_until = ?3, secret = ?4, last_rotation = ?2
                where id = ?1 and last_rotation is distinct from ?2
                """, id, requestId, clock.instant().plus(OVERLAP), vault.seal(Signatures.newSecret())) > 0) {
            audit.record(tx, by, new Audit.Deed(AuditAction.WEBHOOK_ROTATED, null, id));
        }
        return find(tx, id, true);
    }

    void remove(Tx tx, String id, String by) {
        if (tx.execute("delete from webhooks where id = ?1", id) == 0) {
            throw Refusal.notFound("webhook", id);
        }
        audit.record(tx, by, new Audit.Deed(AuditAction.WEBHOOK_REMOVED, null, id));
    }

    static void rewriteSecrets(Tx tx, UnaryOperator<String> change) {
        for (Stored row : tx.rows(
                Stored.class,
                "select id, secret, coalesce(old_secret, '') as old from webhooks order by id for no key update")) {
            tx.execute(
                    "update webhooks set secret = ?2, old_secret = nullif(?3, '') where id = ?1",
                    row.id,
                    change.apply(row.secret),
                    change.apply(row.old));
        }
    }

    static Webhook find(Tx tx, String id, boolean withSecret) {
        return tx.rows(Listed.class, SELECT + "where id = ?2", withSecret, id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("webhook", id))
                .webhook();
    }

    static List<Listed> after(Tx tx, long position, int most) {
        return tx.rows(
                Listed.class, SELECT + "where w.position > ?2 order by w.position limit ?3", false, position, most);
    }
}
