package io.crewcast.engine.solve.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CpSatTest {
    @Test
    void aWorkLimitEndsTheSearchAtTheSameAnswerEveryTime() {
        assertThat(answerWithin(5_000_000)).isNotEmpty().isEqualTo(answerWithin(5_000_000));
    }

    @Test
    void aRequestToStopEndsASearchThatHasNoOtherLimit() {
        Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE, 1).stoppedBy(() -> true));
        assertThat(CpSat.solve(CpSat.solver(effort, 1), hardKnapsack(), effort))
                .isIn(CpSolverStatus.UNKNOWN, CpSolverStatus.FEASIBLE);
    }

    private static List<Long> answerWithin(long work) {
        Effort effort = new Effort(Limits.ofWork(work, 1));
        CpSolver solver = CpSat.solver(effort, 1);
        assertThat(CpSat.solve(solver, hardKnapsack(), effort)).isEqualTo(CpSolverStatus.FEASIBLE);
        assertThat(effort.exhausted()).isTrue();
        return solver.response().getSolutionList();
    }

    private static CpModel hardKnapsack() {
        CpModel model = CpSat.model();
        SplittableRandom random = new SplittableRandom(1);
        BoolVar[] taken = new BoolVar[200];
        Arrays.setAll(taken, item -> model.newBoolVar(""));
        for (int row = 0; row < 20; row++) {
            model.addLessOrEqual(
                    LinearExpr.weightedSum(taken, random.longs(200, 1, 1000).toArray()), 50_000);
        }
        model.maximize(
                LinearExpr.weightedSum(taken, random.longs(200, 900, 1000).toArray()));
        return model;
    }
}
