package io.crewcast.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.interaso.webpush.WebPush;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.gateway.webhooks.Attempt;
import io.crewcast.gateway.webhooks.Poster;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.BookingNotice;
import io.crewcast.platform.events.ContractNotice;
import io.crewcast.platform.events.ScheduleNotice;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Sends what is due, outside any transaction. A crash may send a message twice, and the phone then shows it once, by its tag. */
@Singleton
@Startup
public class Pusher {
    private static final Logger LOG = Logger.getLogger(Pusher.class);
    private static final int AT_ONCE = 64;
    private static final int MOST_TRIES = 5;
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final Duration FIRST_REST = Duration.ofSeconds(2);

    /** A commit wakes the loop; this is for while any message waits. */
    private static final Duration RETRIES = Duration.ofSeconds(2);

    private enum Outcome {
        SENT,
        RETRIED,
        FAILED,
        EXPIRED,
        GONE
    }

    private final ExecutorService senders = Executors.newCachedThreadPool();
    private final Semaphore room = new Semaphore(AT_ONCE);
    private final Database database;
    private final PushIdentity identity;
    private final MeterRegistry meters;
    private final Clock clock;
    private final boolean allowPrivate;
    private final Poster poster;
    private final Loop loop;

    Pusher(
            Database database,
            PushIdentity identity,
            MeterRegistry meters,
            Clock clock,
            Loops loops,
            @ConfigProperty(name = "crewcast.webhook.allow-private", defaultValue = "false") boolean allowPrivate) {
        this.database = database;
        this.identity = identity;
        this.meters = meters;
        this.clock = clock;
        this.allowPrivate = allowPrivate;
        this.poster = new Poster(allowPrivate, DEADLINE, AT_ONCE, clock);
        this.loop = loops.watch("push messages", Duration.ZERO, this::step);
    }

    /** Call it in the transaction that takes these workers' notices in, so that each is queued once. */
    public void enqueue(Tx tx, List<Received> notices) {
        if (PushStore.isUsed(tx)) {
            PushStore.lookAgain(
                    tx,
                    notices.stream()
                            .filter(Pusher::changesTheSchedule)
                            .map(Received::key)
                            .toList(),
                    clock.instant());
            send(
                    tx,
                    notices.stream()
                            .flatMap(notice -> PushMessage.about(notice.data(), notice.time()).stream()
                                    .map(message -> new PushStore.Addressed(notice.key(), null, message)))
                            .toList());
        }
    }

    void send(Tx tx, List<PushStore.Addressed> messages) {
        if (!messages.isEmpty()) {
            PushStore.add(tx, messages, clock.instant());
            tx.afterCommit(loop::wake);
        }
    }

    /** So that a subscription which could never work is refused at once. */
    void requireUsable(PushSubscription browser) {
        URI endpoint = Poster.address("endpoint", browser.endpoint());
        poster.requireAllowed("endpoint", endpoint);
        if (!allowPrivate && !"https".equalsIgnoreCase(endpoint.getScheme())) {
            throw new InvalidInput("endpoint", "must start with https://");
        }
        WebPush push = identity.get();
        try {
            encrypted(push, "", browser);
        } catch (Exception offTheCurve) {
            throw new InvalidInput("p256dh", "is not a public key on P-256");
        }
    }

    @PreDestroy
    void close() {
        senders.shutdownNow();
        poster.close();
    }

    private static boolean changesTheSchedule(Received notice) {
        return notice.data() instanceof BookingNotice
                || notice.data() instanceof ScheduleNotice
                || notice.data() instanceof ContractNotice;
    }

    private Duration step() {
        for (PushStore.Parcel parcel : database.call(
                tx -> PushStore.take(tx, room.availablePermits(), clock.instant(), DEADLINE.multipliedBy(2)))) {
            room.acquireUninterruptibly();
            senders.execute(() -> {
                try {
                    record(parcel, deliver(parcel));
                } catch (Outage outage) {
                    LOG.warnf("A push message waits: %s", outage.getMessage());
                } finally {
                    room.release();
                    loop.wake();
                }
            });
        }
        return database.call(PushStore::anyWaiting) ? RETRIES : Loops.SWEEP;
    }

    private Outcome deliver(PushStore.Parcel parcel) {
        long secondsLeft = Duration.between(clock.instant(), parcel.expiresAt()).toSeconds();
        if (secondsLeft <= 0) {
            return Outcome.EXPIRED;
        }
        if (parcel.tries() > MOST_TRIES) {
            return Outcome.FAILED;
        }
        WebPush push = identity.get();
        String endpoint = parcel.to().endpoint();
        Map<String, String> headers = new HashMap<>(push.getHeaders(
                endpoint, (int) Math.min(secondsLeft, Duration.ofDays(7).toSeconds()), null, WebPush.Urgency.High));
        headers.remove("Content-Type");
        Attempt attempt = poster.post(
                endpoint, headers, encrypted(push, parcel.payload(), parcel.to()), MediaType.APPLICATION_OCTET_STREAM);
        int status = requireNonNullElse(attempt.status(), 503);
        if (status / 100 == 2) {
            return Outcome.SENT;
        }
        if (status == 404 || status == 410) {
            return Outcome.GONE;
        }
        if ((status >= 500 || status == 429) && parcel.tries() < MOST_TRIES) {
            return Outcome.RETRIED;
        }
        LOG.warnf(
                "A push message to %s was given up: %s",
                URI.create(endpoint).getHost(), requireNonNullElse(attempt.error(), "It answered " + status + "."));
        return Outcome.FAILED;
    }

    private void record(PushStore.Parcel parcel, Outcome outcome) {
        meters.counter("crewcast.push.attempts", "outcome", outcome.name().toLowerCase(Locale.ROOT))
                .increment();
        database.run(tx -> {
            switch (outcome) {
                case GONE -> PushStore.forget(tx, parcel.subscription());
                case RETRIED ->
                    PushStore.postpone(
                            tx, parcel, clock.instant().plus(FIRST_REST.multipliedBy(1L << (parcel.tries() - 1))));
                case SENT, FAILED, EXPIRED -> PushStore.finish(tx, parcel);
            }
        });
    }

    private static byte[] encrypted(WebPush push, String payload, PushSubscription browser) {
        return push.getBody(
                payload.getBytes(UTF_8),
                browser.keys().publicKey(),
                browser.keys().secret());
    }
}
