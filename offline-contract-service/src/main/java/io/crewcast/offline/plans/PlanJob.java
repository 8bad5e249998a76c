package io.crewcast.offline.plans;

import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.solve.Progress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A plan and its life.
 *
 * <pre>
 * QUEUED → RUNNING → READY → SIGNED
 * RUNNING → FAILED, or RUNNING again if its instance dies
 * </pre>
 *
 * @param progress the best value and bound so far
 * @param result left out of lists
 * @param renews the signed plan that this one renews, if it is a renewal
 */
public record PlanJob(
        String id,
        String site,
        JobState state,
        PlanRequest request,
        Instant createdAt,
        int attempts,
        @Nullable Progress progress,
        @Nullable SitePlan result,
        @Nullable String failure,
        @Nullable Instant signedAt,
        @Nullable String renews) {
    public enum JobState {
        QUEUED,
        RUNNING,
        READY,
        FAILED,
        SIGNED
    }
}
