package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A draft set of contracts. Tasks and contracts are in the order of their ids.
 *
 * @param objective expected quality or expected pay, signed contracts included
 * @param bound what no plan that guarantees the same tasks can beat; null where the method proves none
 * @param notes what the method wants known, such as a constraint that it had to ease
 */
public record ContractPlan(
        Status status,
        Method method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        List<PlannedContract> contracts,
        List<TaskOutlook> tasks,
        List<String> notes)
        implements Solution {
    public ContractPlan {
        contracts = List.copyOf(contracts);
        tasks = List.copyOf(tasks);
        notes = List.copyOf(notes);
    }
}
