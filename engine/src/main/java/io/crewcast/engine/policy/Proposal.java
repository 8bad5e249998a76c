package io.crewcast.engine.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offer that a policy wants to make, with its grounds.
 *
 * @param distance kilometres to the task; null unless both positions are known
 * @param acceptance the predicted chance of a yes, from 0 to 1
 * @param reason why this worker and this price, in a sentence for the operator
 * @param reach for a call-in, the share of its usual chance of a yes that the worker has when it is not there; null for
 *     any other offer
 */
public record Proposal(
        String worker,
        List<Job> jobs,
        @Nullable Double distance,
        double acceptance,
        String reason,
        @Nullable Double reach) {

    /** To a worker who has checked in. */
    public Proposal(String worker, List<Job> jobs, @Nullable Double distance, double acceptance, String reason) {
        this(worker, jobs, distance, acceptance, reason, null);
    }
}
