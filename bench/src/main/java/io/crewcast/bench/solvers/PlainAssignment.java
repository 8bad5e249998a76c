package io.crewcast.bench.solvers;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.bench.Timed;
import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.internal.CpSat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * CP-SAT on the textbook model of an assignment problem. The time is that of the solve alone.
 *
 * @param value null if it found no answer
 */
record PlainAssignment(@Nullable Double value, boolean optimal, Duration time) {
    /** Stops early on reaching {@code enough}, if that is given. */
    static PlainAssignment solve(AssignmentProblem problem, Duration limit, @Nullable Double enough) {
        double sign = problem.sense() == Sense.MAX ? 1 : -1;
        CpModel model = CpSat.model();
        Map<String, LinearExprBuilder> loads = new HashMap<>();
        LinearExprBuilder objective = LinearExpr.newBuilder();
        for (AssignmentProblem.Item item : problem.items()) {
            List<Literal> choices = new ArrayList<>();
            for (AssignmentProblem.Option option : item.options()) {
                BoolVar chosen = model.newBoolVar("");
                choices.add(chosen);
                loads.computeIfAbsent(option.bin(), bin -> LinearExpr.newBuilder())
                        .addTerm(chosen, Generator.thousandths(option.weight()));
                objective.addTerm(chosen, Generator.thousandths(sign * option.value()));
            }
            if (item.required()) {
                model.addExactlyOne(choices);
            } else {
                model.addAtMostOne(choices);
            }
        }
        for (AssignmentProblem.Bin bin : problem.bins()) {
            model.addLessOrEqual(
                    loads.getOrDefault(bin.id(), LinearExpr.newBuilder()), Generator.thousandths(bin.capacity()));
        }
        model.maximize(objective);

        CpSolver solver = CpSat.solver(new Effort(Limits.ofTime(limit, 1, System::nanoTime)), 1);
        Timed<CpSolverStatus> run = Timed.of(() -> solver.solve(model, new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                if (enough != null && objectiveValue() >= (double) Generator.thousandths(sign * enough)) {
                    stopSearch();
                }
            }
        }));
        return new PlainAssignment(
                CpSat.answered(run.result()) ? sign * solver.objectiveValue() / 1000 : null,
                run.result() == CpSolverStatus.OPTIMAL,
                run.time());
    }
}
