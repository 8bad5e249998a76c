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
 * @param id the plan's id
 * @param state how far the plan has come
 * @param request what the plan was asked to do
 * @param createdAt when it was asked for, in UTC
 * @param attempts how often an instance has started work on it
 * @param progress the best value and bound so far; null until the search reports any
 * @param result the plan itself; null until it is ready, and in lists
 * @param failure why it failed; null unless it did
 * @param signedAt when it was signed, in UTC; null unless it was
 * @param renews the id of the signed plan that this one renews; null unless it is a renewal
 * @param place its place in the queue, where 1 is next; null unless it is queued. Plans with a time limit of up to 10 seconds have a queue of their own.
 * @param taskSets in a compact reply, the tasks that the contracts leave out; otherwise null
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
        @Nullable String renews,
        @Nullable Integer place,
        @Nullable TaskSets taskSets) {
    public enum JobState {
        QUEUED,
        RUNNING,
        READY,
        FAILED,
        SIGNED
    }
}
