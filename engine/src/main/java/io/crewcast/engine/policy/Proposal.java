package io.crewcast.engine.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offer that a policy wants to make, with its grounds.
 *
 * @param jobs one, or a bundle that is taken or left whole
 * @param distance kilometres to the task, where both positions are known
 * @param acceptance the predicted chance of a yes
 * @param reason why this worker and this price, in a sentence for the operator
 */
public record Proposal(
        String worker, List<Job> jobs, @Nullable Double distance, double acceptance, String reason) {}
