package io.crewcast.engine.round;

import io.crewcast.engine.policy.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker's task, or bundle of tasks, in one round.
 *
 * @param offer the offer that led to it; absent for a contract
 * @param deliveredQuality absent until the worker reports completion
 */
public record Assignment(
        String worker,
        List<Job> jobs,
        @Nullable Integer offer,
        @Nullable Double deliveredQuality) {
    public boolean byContract() {
        return offer == null;
    }

    public boolean completed() {
        return deliveredQuality != null;
    }

    /** A bundle is reported as a whole, and shared out in proportion to what was agreed. */
    double deliveredOn(Job job) {
        if (deliveredQuality == null) {
            return 0;
        }
        double agreed = Job.quality(jobs);
        return deliveredQuality * (agreed > 0 ? job.quality() / agreed : 1.0 / jobs.size());
    }
}
