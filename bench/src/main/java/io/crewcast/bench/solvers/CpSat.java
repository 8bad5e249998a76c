package io.crewcast.bench.solvers;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.crewcast.engine.solve.Effort;
import java.time.Duration;

/** The general solver that stands beside ours, with both cores. */
final class CpSat {
    private CpSat() {}

    static CpModel model() {
        Loader.loadNativeLibraries();
        return new CpModel();
    }

    static CpSolver solver(Duration limit) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(limit.toMillis() / 1000.0)
                .setNumWorkers(Effort.LANES)
                .setCatchSigintSignal(false);
        return solver;
    }

    static boolean answered(CpSolverStatus status) {
        return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
    }

    /** CP-SAT takes whole numbers, and the generated problems have three decimals at most. */
    static long thousandths(double number) {
        return Math.round(1000 * number);
    }
}
