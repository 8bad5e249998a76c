package io.crewcast.gateway.sessions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.gateway.sessions.Credentials.CredentialKind;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.net.URLDecoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The gateway's copy of the sites and workers, by which it gives credentials only to workers who have not left, and ends them. */
@Singleton
public class Members implements Subscriber {
    private static final Set<String> KEPT = Set.of(Events.SITE.name(), Events.WORKER.name());

    /** Granting and ending take turns, so that nothing which is granted just as its worker leaves is missed. */
    private static final String LOCK = "members";

    /** A last day that lies further ahead stands for none, and PostgreSQL might not hold it. */
    private static final Duration FAR = Duration.ofDays(36_500);

    private final Clock clock;

    Members(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Topic topic() {
        return Topic.CATALOGUE;
    }

    @Override
    public boolean wants(@Nullable String type) {
        return type == null || KEPT.contains(type);
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        tx.lock(LOCK);
        Catalogue.write(
                tx,
                events.stream()
                        .map(event -> new Catalogue.Entry(event.key(), event.data()))
                        .toList());
        Credentials.endAll(
                tx,
                events.stream()
                        .filter(event -> event.data() == null && event.key().startsWith(Keys.WORKERS))
                        .map(event -> URLDecoder.decode(event.key().substring(Keys.WORKERS.length()), UTF_8))
                        .toList());
        applyLeaving(
                tx,
                events.stream()
                        .map(Received::data)
                        .filter(Worker.class::isInstance)
                        .map(Worker.class::cast)
                        .toList());
    }

    public Secret issue(Tx tx, CredentialKind kind, String worker) {
        return requireNonNull(issue(tx, kind, List.of(worker), kind.life).get(worker));
    }

    Map<String, Secret> issue(Tx tx, CredentialKind kind, List<String> workers, Duration life) {
        return grant(tx, workers, () -> Credentials.issue(tx, kind, workers, clock.instant(), life));
    }

    /** A session for the worker whose invitation this spends, if it finds one. */
    Optional<Secret> redeem(Tx tx, Supplier<Optional<String>> spend) {
        tx.lock(LOCK);
        return spend.get().map(worker -> issue(tx, CredentialKind.SESSION, worker));
    }

    void revoke(Tx tx, String worker) {
        tx.lock(LOCK);
        Credentials.endAll(tx, List.of(worker));
    }

    /** Stores something that must end when its worker leaves. It refuses if one of the workers is unknown, or has left. */
    public <T> T grant(Tx tx, List<String> ids, Supplier<T> store) {
        tx.lock(LOCK);
        List<Worker> workers = Catalogue.workers(tx, ids);
        if (workers.size() < ids.size()) {
            Set<String> known = workers.stream().map(Worker::id).collect(Collectors.toSet());
            throw Refusal.notFound(
                    "worker",
                    ids.stream().filter(id -> !known.contains(id)).findFirst().orElseThrow());
        }
        if (staying(tx, workers).size() < workers.size()) {
            throw Refusal.conflict("The worker has left. Clear its last day first.");
        }
        T stored = store.get();
        applyLeaving(tx, workers);
        return stored;
    }

    /** Those whose last day is not over. */
    List<Worker> staying(Tx tx, List<Worker> workers) {
        List<Site> sites = Catalogue.under(tx, Site.class, Keys.SITES);
        return workers.stream()
                .filter(worker -> Eligibility.leavesAt(worker, sites)
                        .map(clock.instant()::isBefore)
                        .orElse(true))
                .toList();
    }

    private void applyLeaving(Tx tx, List<Worker> workers) {
        if (workers.isEmpty()) {
            return;
        }
        List<Site> sites = Catalogue.under(tx, Site.class, Keys.SITES);
        Instant now = clock.instant();
        Map<String, Credentials.Leaving> latest = new HashMap<>();
        for (Worker worker : workers) {
            Instant leaves = Eligibility.leavesAt(worker, sites)
                    .filter(now.plus(FAR)::isAfter)
                    .map(at -> at.isBefore(now) ? now : at)
                    .orElse(null);
            // One batch may hold a worker's leaving and its return.
            latest.merge(
                    worker.id(),
                    new Credentials.Leaving(worker.id(), leaves),
                    (earlier, later) -> now.equals(earlier.at()) ? earlier : later);
        }
        Credentials.endAt(tx, List.copyOf(latest.values()), now);
    }
}
