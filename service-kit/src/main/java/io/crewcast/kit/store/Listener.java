package io.crewcast.kit.store;

import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.quarkus.runtime.Startup;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The connection on which a service hears the database's notifications. It runs no long statement, so its silence also
 * tells a server that has vanished from one that is busy. TCP would take a quarter of an hour to notice.
 */
@Singleton
@Startup
public class Listener {
    private static final Logger LOG = Logger.getLogger(Listener.class);
    private static final Duration CHECK = Duration.ofSeconds(8);
    private static final Duration PATIENCE = Duration.ofSeconds(12);

    private record Subscription(String channel, Consumer<String> handler, Runnable whenListening) {}

    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Connections connections;
    private final Context context;
    private final Loop loop;
    private @Nullable PgConnection connection;

    /** How many of the subscriptions the connection has. */
    private int subscribed;

    /** Asking for the pool has it made, and {@link Connections} gets its settings from that. */
    Listener(Connections connections, Pool pool, Vertx vertx, Loops loops) {
        var unused = pool.size();
        this.connections = connections;
        this.context = ((VertxInternal) vertx).createEventLoopContext();
        this.loop = loops.start("database listener", this::check);
    }

    /** The handler gets each payload, on an event loop. What is sent while the connection is down is lost. */
    public void on(String channel, Consumer<String> handler) {
        subscriptions.add(new Subscription(channel, handler, () -> {}));
        loop.wake();
    }

    /** Wakes the loop on each of these channels. A table with the trigger {@code announce_change} is one. */
    public void wake(Loop sleeper, String... channels) {
        for (String channel : channels) {
            subscriptions.add(new Subscription(channel, payload -> sleeper.wake(), sleeper::wake));
        }
        loop.wake();
    }

    private Duration check() {
        try {
            PgConnection open = connection == null ? connect() : connection;
            List<Subscription> fresh = subscriptions.stream().skip(subscribed).toList();
            await(open.query(fresh.stream()
                            .map(each -> "listen " + each.channel + ";")
                            .collect(Collectors.joining("", "", "select 1")))
                    .execute());
            subscribed += fresh.size();
            fresh.forEach(each -> each.whenListening.run());
            return CHECK;
        } catch (Outage outage) {
            if (outage.getCause() instanceof TimeoutException) {
                LOG.warnf(
                        "The database has not answered for %d s, so its connections are dropped", PATIENCE.toSeconds());
                connections.dropAll();
            }
            Optional.ofNullable(connection).ifPresent(PgConnection::close);
            connection = null;
            throw outage;
        }
    }

    private PgConnection connect() {
        PgConnection fresh = PgConnection.cast(await(connections.open(context)));
        fresh.closeHandler(closed -> loop.wake());
        fresh.notificationHandler(notice -> subscriptions.stream()
                .filter(each -> each.channel.equals(notice.getChannel()))
                .forEach(each -> each.handler.accept(notice.getPayload())));
        connection = fresh;
        subscribed = 0;
        return fresh;
    }

    private static <T> T await(Future<T> result) {
        return EventLoop.await(result.toCompletionStage().toCompletableFuture(), PATIENCE);
    }
}
