package io.crewcast.engine.core;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Ends a long computation that nobody waits for any more. Unlike a limit, it leaves no answer behind, so none can be kept by mistake. */
@NotPromised
public final class Cancellation {
    private static final Cancellation NEVER = new Cancellation(() -> false);
    private static final ThreadLocal<Cancellation> CURRENT = ThreadLocal.withInitial(() -> NEVER);

    private final BooleanSupplier requested;

    private Cancellation(BooleanSupplier requested) {
        this.requested = requested;
    }

    /** The work throws {@link CancellationException} soon after the request is made. That may be asked from any thread. */
    public static <T> T allow(BooleanSupplier requested, Callable<T> work) throws Exception {
        Cancellation outer = CURRENT.get();
        CURRENT.set(new Cancellation(requested));
        try {
            return work.call();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** That of the work on this thread. It may be handed to other threads. */
    public static Cancellation current() {
        return CURRENT.get();
    }

    public boolean isRequested() {
        return requested.getAsBoolean();
    }

    public void throwIfRequested() {
        if (isRequested()) {
            throw new CancellationException("Nobody waits for this any more");
        }
    }
}
