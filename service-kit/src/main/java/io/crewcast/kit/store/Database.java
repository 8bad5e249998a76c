package io.crewcast.kit.store;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Runs transactions on Hibernate Reactive. The session and its I/O stay on an event loop, while the caller's steps run
 * on the caller's own thread. So a flow reads top to bottom, and its computing never holds up an event loop.
 */
@Singleton
public class Database {
    private final Mutiny.SessionFactory sessions;
    private final VertxInternal vertx;

    Database(Mutiny.SessionFactory sessions, Vertx vertx) {
        this.sessions = sessions;
        this.vertx = (VertxInternal) vertx;
    }

    public void run(Consumer<Tx> work) {
        call(tx -> {
            work.accept(tx);
            return true;
        });
    }

    /** Commits if the work returns, and rolls back if it throws. Throws {@link Outage} while the database is away. */
    public <T> T call(Function<Tx, T> work) {
        Context context = vertx.createEventLoopContext().duplicate();
        VertxContextSafetyToggle.setContextSafe(context, true);
        EventLoop loop = new EventLoop(context);

        CompletableFuture<Mutiny.StatelessSession> begun = new CompletableFuture<>();
        CompletableFuture<Boolean> worked = new CompletableFuture<>();
        CompletableFuture<Boolean> ended = loop.submit(() -> sessions.withStatelessTransaction(session -> {
                    begun.complete(session);
                    return Uni.createFrom().completionStage(worked).emitOn(loop);
                })
                .onFailure()
                .invoke(begun::completeExceptionally));

        Tx tx;
        T result;
        try {
            tx = new Tx(loop, EventLoop.await(begun, EventLoop.CONNECT_TIMEOUT));
            result = work.apply(tx);
        } catch (RuntimeException | Error failure) {
            worked.completeExceptionally(failure);
            throw failure;
        }
        worked.complete(true);
        EventLoop.await(ended, EventLoop.STATEMENT_TIMEOUT);
        tx.committed();
        return result;
    }
}
