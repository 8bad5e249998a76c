package io.crewcast.offline.store;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Stores documents, and publishes those that changed. Writers of one document take turns, so the topic's order is the order of commit. */
@Singleton
public class CatalogueWriter {
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;

    CatalogueWriter(Database database, Outbox outbox, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** A change that starts by claiming this site. */
    public <T> T change(String site, Function<Tx, T> work) {
        return change(tx -> {
            Claims.site(tx, site);
            return work.apply(tx);
        });
    }

    /** A transaction that may change the catalogue or contracts, under the {@link Claims} that it takes. Once it returns, a new round will see the change. */
    public <T> T change(Function<Tx, T> work) {
        T result = database.call(work);
        outbox.flush();
        return result;
    }

    /** Returns those that were new or different. */
    public <T> List<T> put(Tx tx, EventType<T> type, Collection<T> documents, Function<T, String> key) {
        Set<String> changed = Catalogue.write(
                tx,
                documents.stream()
                        .map(document -> new Catalogue.Entry(key.apply(document), document))
                        .toList());
        List<T> fresh = documents.stream()
                .filter(document -> changed.contains(key.apply(document)))
                .toList();
        publish(tx, type, fresh, key);
        return fresh;
    }

    /** Sends documents that are stored already. */
    public <T> void publish(Tx tx, EventType<T> type, List<T> documents, Function<T, String> key) {
        Instant now = clock.instant();
        outbox.add(
                tx,
                documents.stream()
                        .map(document -> Envelope.of(type, key.apply(document), document, now))
                        .toList());
    }

    /** Says whether any of them was there. */
    public boolean remove(Tx tx, EventType<?> type, Collection<String> keys) {
        Set<String> removed = Catalogue.write(
                tx, keys.stream().map(key -> new Catalogue.Entry(key, null)).toList());
        Instant now = clock.instant();
        outbox.add(
                tx,
                removed.stream().map(key -> Envelope.of(type, key, null, now)).toList());
        return !removed.isEmpty();
    }

    public static Site site(Tx tx, String id) {
        return Catalogue.find(tx, Site.class, Keys.site(id)).orElseThrow(() -> Refusal.notFound("site", id));
    }
}
