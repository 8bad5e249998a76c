package io.crewcast.engine.rostering;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The chosen crews, in the order of the problem's shifts.
 *
 * @param bound on the cost of any roster that is as safe in each shift
 */
public record RosterSolution(List<Crewed> shifts, double bound) {

    /**
     * One shift.
     *
     * @param served the tasks that it serves first, in order
     * @param fault present if any task has no guarantee
     */
    public record Crewed(
            ShiftProblem problem,
            List<ShiftProblem.Booking> crew,
            int[] served,
            PoolProblem.Risks risks,
            @Nullable Fault fault) {

        public boolean serves(int task) {
            return Arrays.binarySearch(served, task) >= 0;
        }

        public boolean guarantees(int task) {
            return serves(task)
                    && risks.shortfall()[task] <= problem.tasks().get(task).limit() + Crew.TOLERANCE
                    && !overruns(task);
        }

        boolean overruns(int task) {
            return risks.overrun()[task] > problem.tasks().get(task).maxOverrunRisk() + Crew.TOLERANCE;
        }
    }

    /** The remedy names the shift, says why it fails, and what would mend it. */
    public record Fault(Cause cause, String remedy) {}

    public double cost() {
        return shifts.stream()
                .flatMap(shift -> shift.crew.stream())
                .mapToDouble(ShiftProblem.Booking::cost)
                .sum();
    }
}
