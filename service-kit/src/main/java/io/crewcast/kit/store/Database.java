package io.crewcast.kit.store;

import io.crewcast.kit.run.Outage;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Runs transactions on Hibernate Reactive. The session and its I/O stay on an event loop, while the caller's steps run
 * on the caller's own thread. So a flow reads top to bottom, and its computing never holds up an event loop.
 */
@Singleton
public class Database {
    private static final Duration FIRST_REST = Duration.ofMillis(10);
    private static final Duration LONGEST_REST = Duration.ofMillis(400);
    private static final String WAITED_FOR = "A site or worker that a long change is holding";

    /** Well under the number of request threads, so that those who wait cannot take them all. */
    private final Semaphore waiting = new Semaphore(100);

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

    /**
     * Commits if the work returns, and rolls back if it throws. Throws {@link Outage} while the database is away. Work whose
     * {@link Tx#claim} fails is started again after a rest, in which it holds no connection.
     */
    public <T> T call(Function<Tx, T> work) {
        try {
            return once(work);
        } catch (Busy busy) {
            if (!waiting.tryAcquire()) {
                throw new Outage(WAITED_FOR, busy);
            }
            try {
                return again(work);
            } finally {
                waiting.release();
            }
        }
    }

    /** For a loop that has other things to do: work whose claim fails is left for its next turn. */
    public void runUnlessBusy(Consumer<Tx> work) {
        try {
            once(tx -> {
                work.accept(tx);
                return true;
            });
        } catch (Busy busy) {
            // Nothing of it was kept.
        }
    }

    private <T> T again(Function<Tx, T> work) {
        long giveUpAt = System.nanoTime() + EventLoop.STATEMENT_TIMEOUT.toNanos();
        for (long rest = FIRST_REST.toNanos(); ; rest = Math.min(2 * rest, LONGEST_REST.toNanos())) {
            // At random, or two that each hold what the other claims would meet again and again.
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(rest / 2, rest));
            try {
                return once(work);
            } catch (Busy busy) {
                if (System.nanoTime() > giveUpAt) {
                    throw new Outage(WAITED_FOR, busy);
                }
            }
        }
    }

    private <T> T once(Function<Tx, T> work) {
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
