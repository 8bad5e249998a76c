package io.crewcast.engine.choice;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The offers, and what the workers' trees make of them.
 *
 * @param objective the expected quality of the offers that are taken
 * @param accepted the expected number of those
 */
public record ChoicePlan(
        Status status,
        ChoiceMethod method,
        double objective,
        @Nullable Double bound,
        long solveMillis,
        double accepted,
        List<Choice> offers)
        implements Solution {

    /** The alternative is the second task of a pair. The acceptance is the chance that the first is taken. */
    public record Choice(
            String worker,
            String task,
            Money reward,
            @Nullable Alternative alternative,
            double acceptance) {}

    public record Alternative(String task, Money reward) {}
}
