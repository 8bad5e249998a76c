package io.crewcast.gateway.audit;

import io.crewcast.gateway.webhooks.Courier;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps the entries that the services send, and passes the site notices on to the webhooks. */
@Singleton
class AuditTrail implements Subscriber, PersonalData {
    record Listed(long position, AuditEntry entry) {}

    private static final String SELECT = """
            select position, json_build_object('action', action, 'by', actor, 'at', at, 'site', site, 'subject', subject,
                'worker', worker, 'note', note, 'shadow', shadow) as entry
            from audit
            """;

    private final Courier courier;

    AuditTrail(Courier courier) {
        this.courier = courier;
    }

    @Override
    public Topic topic() {
        return Topic.SITE_NOTICES;
    }

    @Override
    public void handle(Tx tx, List<Received> notices) {
        tx.execute(
                """
                insert into audit (action, actor, at, site, subject, worker, note, shadow)
                select * from json_to_recordset(cast(?1 as json))
                    as e(action text, "by" text, at timestamptz, site text, subject text, worker text, note text, shadow boolean)
                """,
                notices.stream()
                        .map(Received::data)
                        .filter(AuditEntry.class::isInstance)
                        .toList());
        courier.enqueue(
                tx,
                notices.stream()
                        .filter(notice -> !(notice.data() instanceof AuditEntry entry && entry.shadow()))
                        .toList());
    }

    /** The newest first. An empty site or worker means any. */
    static List<Listed> at(Tx tx, Scope scope, String site, String worker, boolean all, long before, int most) {
        return tx.rows(
                Listed.class,
                SELECT
                        + "where ?1 in ('', site) and ?5 in ('', worker) and position < ?2 and jsonb_exists(cast(?4 as jsonb), action) and "
                        + Scope.condition(6) + " order by position desc limit ?3",
                site,
                before,
                most,
                Stream.of(AuditAction.values())
                        .filter(action -> all || action.isBasic())
                        .toList(),
                worker,
                scope);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "audit",
                tx.rows(Listed.class, SELECT + "where worker = ?1 order by position", worker).stream()
                        .map(Listed::entry)
                        .toList());
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute(
                "update audit set worker = ?2, note = null, actor = case when actor = ?1 then ?2 else actor end,"
                        + " subject = case when subject = ?1 then ?2 else subject end where worker = ?1",
                erasure.worker(),
                erasure.alias());
    }
}
