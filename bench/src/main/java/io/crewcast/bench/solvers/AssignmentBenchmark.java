package io.crewcast.bench.solvers;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.AssignmentSolution;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Method;
import io.crewcast.platform.problems.AssignmentFile;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The kernel on rounds of backup hiring, beside CP-SAT and the paper's three methods. */
public final class AssignmentBenchmark implements Benchmark {
    private static final Duration PEER_TIME = Duration.ofSeconds(10);
    /** Solves of 50 ms need some seconds before the compiler stops taking a core from them. */
    private static final int WARM_UPS = 200;

    private static final Duration SECOND = Duration.ofSeconds(1);

    @Override
    public String name() {
        return "solvers-assignment";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException {
        results.table("Assignment", "Tasks × workers", "Method", "Objective", "Bound", "Gap", "Time", "Target or note");
        compare("2×9", new Generator(inputs.seed()).assignment(2, 9), SECOND, 0, results);
        double sooner = compare(
                "50×500", new Generator(inputs.seed()).assignment(50, 500), Duration.ofMillis(50), 0.005, results);
        compare("50×120", new Generator(inputs.seed()).assignment(50, 120), SECOND, 0.01, results);
        Runs.files(inputs, "bins", AssignmentFile::read)
                .forEach((name, problem) -> compare(name, problem, SECOND, 0.01, results));
        results.note("On 50×500, plain CP-SAT took %d times as long as AUTO to reach its value or give up. %s."
                .formatted(Math.round(sooner), results.target("Target of 100 times", sooner >= 100)));
    }

    /** Returns how many times longer CP-SAT ran. */
    private static double compare(
            String name, AssignmentProblem problem, Duration limit, double mostGap, Results results) {
        int runs = limit.compareTo(SECOND) < 0 ? 21 : 1;
        Timed<AssignmentSolution> auto = Timed.warm(
                runs == 1 ? 1 : WARM_UPS,
                runs,
                () -> problem.solve(
                        Method.AUTO, Runs.limit(limit.multipliedBy(9).dividedBy(10))));
        boolean met = auto.within(limit)
                && Runs.gap(auto.result().objective(), auto.result().bound()) <= mostGap;
        row(name, auto, results.target("gap " + Results.percent(mostGap) + " in " + Results.show(limit), met), results);
        for (Method method : List.of(Method.EXHAUSTIVE, Method.STOCHASTIC, Method.GP_SCA, Method.CP_SAT)) {
            try {
                row(name, Timed.of(() -> problem.solve(method, Runs.limit(SECOND.multipliedBy(2)))), "", results);
            } catch (InvalidInput tooLarge) {
                results.row(name, method, null, null, null, null, "refuses this size");
            }
        }
        PlainAssignment peer =
                PlainAssignment.solve(problem, PEER_TIME, auto.result().objective());
        results.row(
                name, "plain CP-SAT", peer.value(), null, null, peer.time(), peer.value() == null ? "no answer" : "");
        return (double) peer.time().toNanos() / (double) auto.time().toNanos();
    }

    private static void row(String name, Timed<AssignmentSolution> run, String note, Results results) {
        AssignmentSolution solution = run.result();
        results.row(
                name,
                solution.method(),
                solution.objective(),
                solution.bound(),
                Runs.showGap(solution.objective(), solution.bound()),
                run.time(),
                note);
    }
}
