package io.crewcast.engine.allocation;

import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each worker's tasks.
 *
 * @param objective the sum of all workers' predicted outcomes, those with no task included
 * @param notes why there is no allocation, if there is none
 */
public record AllocationPlan(
        Status status,
        AllocationMethod method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        List<Load> workers,
        List<String> notes)
        implements Solution {

    public record Load(String id, List<String> tasks, double effortDue, double predictedOutcome) {}
}
