package io.crewcast.engine.engagement;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who is offered what, and where staff go. Whatever the method, costs and chances are those of the true curves.
 *
 * @param objective expected rewards plus the cost of staff
 * @param modelObjective the same under the curves that the method assumed, which only MARKOV's differ from
 * @param notes each requirement that is not met, and why
 */
public record EngagementPlan(
        Status status,
        EngagementMethod method,
        @Nullable Double objective,
        @Nullable Double modelObjective,
        @Nullable Double bound,
        long solveMillis,
        List<Engaged> tasks,
        List<String> notes)
        implements Solution {

    /** The probability is that of completing the task. */
    public record Engaged(String id, int staff, double probability, double expectedCost, List<Reward> offers) {}

    public record Reward(String worker, Money reward, double acceptance) {}
}
