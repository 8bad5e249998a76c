package io.crewcast.engine.solve.internal;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.crewcast.engine.solve.Effort;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** OR-Tools' CP-SAT solver, held to an {@link Effort}. */
public final class CpSat {
    /** CP-SAT counts its work in "deterministic seconds". Our own searches take about this many steps in one. */
    private static final double WORK_PER_DETERMINISTIC_SECOND = 1e8;

    /** Work that would take months is what remains of no limit at all, after phases have taken shares of it. */
    private static final long UNLIMITED_WORK = 1_000_000_000_000_000L;

    /** Too short a wait for a person to notice, and too long to cost anything. */
    private static final long MILLIS_BETWEEN_STOP_CHECKS = 20;

    private CpSat() {}

    /** An empty model. Call this before using any other class of OR-Tools, because it loads the native libraries. */
    public static CpModel model() {
        OrTools.load();
        return new CpModel();
    }

    /**
     * A solver for the time and work that are left now, so make it once the model is built. Under a work limit it has
     * one thread, because threads that race would give a different answer on each run.
     */
    public static CpSolver solver(Effort effort, long seed) {
        OrTools.load();
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(effort.nanosLeft() / 1e9)
                .setMaxDeterministicTime(effort.workLeft() / WORK_PER_DETERMINISTIC_SECOND)
                .setNumWorkers(effort.workLeft() < UNLIMITED_WORK ? 1 : Effort.LANES)
                .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
                .setCatchSigintSignal(false);
        return solver;
    }

    /** Unlike {@link CpSolver#solve(CpModel)}, this hears a request to stop, and charges the work to the effort. */
    public static CpSolverStatus solve(CpSolver solver, CpModel model, Effort effort) {
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        try {
            var unused = watcher.scheduleWithFixedDelay(
                    () -> {
                        if (effort.stopRequested()) {
                            solver.stopSearch();
                        }
                    },
                    0,
                    MILLIS_BETWEEN_STOP_CHECKS,
                    TimeUnit.MILLISECONDS);
            CpSolverStatus status = solver.solve(model);
            if (status == CpSolverStatus.MODEL_INVALID) {
                throw new IllegalStateException("CP-SAT rejected its model: " + solver.getSolutionInfo());
            }
            effort.spend((long) (solver.response().getDeterministicTime() * WORK_PER_DETERMINISTIC_SECOND));
            return status;
        } finally {
            watcher.shutdownNow();
        }
    }

    /** Whether the solver has values to read. If not, only INFEASIBLE says that there are none: UNKNOWN is a time-out. */
    public static boolean answered(CpSolverStatus status) {
        return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
    }
}
