package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link AssignmentProblem}. */
public record AssignmentSolution(
        Status status,
        Method method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        List<Choice> assignments)
        implements Solution {
    /** The option is an index into the item's options. */
    public record Choice(String item, int option) {}
}
