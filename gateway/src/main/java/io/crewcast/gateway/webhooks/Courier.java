package io.crewcast.gateway.webhooks;

import static java.util.Objects.requireNonNull;

import io.crewcast.gateway.webhooks.Delivery.DeliveryState;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Sends what is due. Each webhook has requests of its own in flight, outside any transaction, so a slow receiver holds up
 * only itself. A crash between a reply and its record sends the message again, under the same id.
 */
@Singleton
@Startup
public class Courier {
    static final int MOST_WEBHOOKS = 20;
    private static final int AT_ONCE_FOR_EACH = 8;
    private static final Duration DEADLINE = Duration.ofSeconds(15);
    private static final Duration LEASE = DEADLINE.multipliedBy(2);

    /** A commit wakes the loop; this is for while any delivery waits. */
    private static final Duration RETRIES = Duration.ofSeconds(1);

    private final ExecutorService senders = Executors.newCachedThreadPool();
    private final BlockingQueue<Deliveries.Result> finished = new LinkedBlockingQueue<>();

    /** By webhook. Only the loop's thread uses it. */
    private final Map<String, Integer> sending = new HashMap<>();

    private final Database database;
    private final Vault vault;
    private final Clock clock;

    private final Poster poster;
    private final Map<DeliveryState, Counter> attempts = new EnumMap<>(DeliveryState.class);
    private final Loop loop;

    Courier(
            Database database,
            Vault vault,
            Clock clock,
            Loops loops,
            MeterRegistry meters,
            @ConfigProperty(name = "crewcast.webhook.allow-private", defaultValue = "false") boolean allowPrivate) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
        this.poster = new Poster(allowPrivate, DEADLINE, MOST_WEBHOOKS * AT_ONCE_FOR_EACH, clock);
        Stream.of(DeliveryState.values())
                .forEach(state -> attempts.put(
                        state,
                        meters.counter(
                                "crewcast.webhook.attempts",
                                "state",
                                state.name().toLowerCase(Locale.ROOT))));
        this.loop = loops.watch("webhook courier", Duration.ZERO, this::step);
    }

    /** Call it in the transaction that takes these events in, so that each is queued once. */
    public void enqueue(Tx tx, List<Received> events) {
        if (Deliveries.add(tx, events, clock.instant())) {
            tx.afterCommit(this::wake);
        }
    }

    void wake() {
        loop.wake();
    }

    void requireAllowed(URI url) {
        poster.requireAllowed("url", url);
    }

    @PreDestroy
    void close() {
        senders.shutdownNow();
        poster.close();
    }

    private Duration step() {
        List<Deliveries.Result> results = new ArrayList<>();
        finished.drainTo(results);
        results.forEach(
                result -> sending.computeIfPresent(result.webhook(), (id, count) -> count == 1 ? null : count - 1));
        List<Deliveries.Parcel> parcels = database.call(tx -> {
            Deliveries.record(tx, results);
            return Deliveries.take(tx, sending, AT_ONCE_FOR_EACH, clock.instant(), LEASE);
        });
        for (Deliveries.Parcel parcel : parcels) {
            sending.merge(parcel.webhook(), 1, Integer::sum);
            senders.execute(() -> {
                finished.add(send(parcel));
                wake();
            });
        }
        return !sending.isEmpty() || database.call(Deliveries::anyWaiting) ? RETRIES : Loops.SWEEP;
    }

    private Deliveries.Result send(Deliveries.Parcel parcel) {
        List<String> secrets = parcel.secrets().stream()
                .flatMap(stored -> vault.open(stored).stream())
                .toList();
        Attempt attempt = secrets.isEmpty()
                ? new Attempt(clock.instant(), null, Vault.LOCKED, 0)
                : poster.post(
                        parcel.url(),
                        Signatures.headers(parcel.message(), clock.instant(), parcel.payload(), secrets),
                        parcel.payload());
        Instant due = null;
        DeliveryState state = DeliveryState.DELIVERED;
        if (!attempt.succeeded()) {
            due = Delivery.waitAfter(
                            parcel.failures() + 1, ThreadLocalRandom.current().nextDouble())
                    .map(clock.instant()::plus)
                    .orElse(null);
            state = due == null ? DeliveryState.FAILED : DeliveryState.PENDING;
        }
        requireNonNull(attempts.get(state)).increment();
        return new Deliveries.Result(parcel.position(), parcel.lease(), parcel.webhook(), attempt, state, due);
    }
}
