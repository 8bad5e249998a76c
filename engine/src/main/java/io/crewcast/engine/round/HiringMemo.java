package io.crewcast.engine.round;

import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Hands a round's {@link Hiring} from one batch to the next, so that answers in many batches read the round once. It changes
 * no decision: a batch that starts from any other state, as after a rollback, gets nothing from it.
 */
@NotPromised
public final class HiringMemo {
    private @Nullable Draft last;

    /** A draft changes its index, so only one may have it. */
    @SuppressWarnings("ReferenceEquality") // Comparing two states would cost more than reading one.
    synchronized Draft resume(RoundState state, Instant now) {
        Draft draft = last != null && last.state() == state ? last.next(now) : new Draft(state, now);
        last = null;
        return draft;
    }

    synchronized void keep(Draft draft) {
        last = draft;
    }
}
