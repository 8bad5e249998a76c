package io.crewcast.kit.store;

import io.crewcast.kit.run.Outage;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.pgclient.PgException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The event loop that owns one session, as seen from the thread that waits for it. */
record EventLoop(Context context) implements Executor {
    static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    static final Duration STATEMENT_TIMEOUT = Duration.ofSeconds(60);

    /** Bad data, a broken constraint, a limit passed. Trying these again cannot help; any other failure may pass. */
    private static final Pattern LASTING_SQL_STATE = Pattern.compile("(22|23|54)...");

    @Override
    public void execute(Runnable action) {
        context.runOnContext(ignored -> action.run());
    }

    <T> CompletableFuture<T> submit(Supplier<Uni<? extends T>> operation) {
        return Uni.createFrom().<T>deferred(operation).runSubscriptionOn(this).subscribeAsCompletionStage();
    }

    static <T> T await(CompletableFuture<T> result, Duration timeout) {
        try {
            return result.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw isLasting(e)
                    ? new IllegalStateException("The database refused a statement", e.getCause())
                    : new Outage("The database", e.getCause());
        } catch (TimeoutException e) {
            throw new Outage("The database", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage("The database", e);
        }
    }

    private static boolean isLasting(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .map(cause -> cause instanceof PgException pg
                        ? pg.getSqlState()
                        : cause instanceof SQLException sql ? sql.getSQLState() : "")
                .anyMatch(state ->
                        state != null && LASTING_SQL_STATE.matcher(state).matches());
    }
}
