package io.crewcast.kit.store;

import static java.util.Objects.requireNonNull;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.Utils;
import io.vertx.sqlclient.spi.ConnectionFactory;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Opens every connection to the database, pooled or not, so that all have the same settings and can be dropped at once. */
@Singleton
class Connections implements PgPoolCreator {
    /** Longer than any statement, and shorter than a firewall remembers a quiet connection. */
    private static final Duration LONGEST_SILENCE = EventLoop.STATEMENT_TIMEOUT.multipliedBy(3);

    /** A paused instance must not hold its locks for ever. PgBouncer would refuse this as a start-up parameter. */
    private static final String SESSION = "set idle_in_transaction_session_timeout = '15s'";

    private @Nullable Input settings;
    private @Nullable ConnectionFactory factory;

    @Override
    @SuppressWarnings("deprecation") // No other hook lets the pool's sockets be closed while they are in use.
    public synchronized Pool create(Input input) {
        input.pgConnectOptionsList().forEach(Connections::adjust);
        settings = input;
        Pool pool = PgDriver.INSTANCE.createPool(input.vertx(), input.pgConnectOptionsList(), input.poolOptions());
        pool.connectionProvider(this::open);
        return pool;
    }

    Future<SqlConnection> open(Context context) {
        return factory()
                .connect(context)
                .compose(connection -> connection.query(SESSION).execute().map(connection));
    }

    /** Whatever is under way fails, and the pool fills again with new connections. */
    @PreDestroy
    synchronized void dropAll() {
        if (factory != null) {
            factory.close(Promise.promise());
            factory = null;
        }
    }

    private synchronized ConnectionFactory factory() {
        if (factory == null) {
            Input input = requireNonNull(settings);
            factory = PgDriver.INSTANCE.createConnectionFactory(
                    input.vertx(), Utils.roundRobinSupplier(input.pgConnectOptionsList()));
        }
        return factory;
    }

    private static void adjust(PgConnectOptions options) {
        options.setConnectTimeout((int) EventLoop.CONNECT_TIMEOUT.toMillis());
        options.setReadIdleTimeout((int) LONGEST_SILENCE.toSeconds());
        // PgBouncer refuses this one too, and PostgreSQL gives every digit without it.
        options.getProperties().remove("extra_float_digits");
    }
}
