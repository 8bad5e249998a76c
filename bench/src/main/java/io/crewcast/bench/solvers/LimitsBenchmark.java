package io.crewcast.bench.solvers;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.ChildJvm;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.solve.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Whether the solvers keep their time limits, and whether a long-running process grows outside its heap. */
public final class LimitsBenchmark implements Benchmark {
    private static final Duration LIMIT = Duration.ofSeconds(1);

    @Override
    public String name() {
        return "solvers-limits";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException, InterruptedException {
        Generator generator = new Generator(inputs.seed());
        ContractProblem contracts = generator.contracts(100, 300);
        ContractProblem crowd = generator.crowd(3, 600, 45, 0.4, 4);
        AssignmentProblem assignment = generator.assignment(100, 2000);
        results.table(
                "A time limit of 1 s",
                "Method",
                "Contracts 100×300",
                "Contracts 3×600, crews of 200",
                "Assignment 100×2,000",
                "Target");
        for (Method method : List.of(Method.AUTO, Method.STOCHASTIC, Method.GP_SCA, Method.CP_SAT)) {
            List<Duration> times = List.of(
                    Timed.warm(1, 1, () -> ContractPlanner.plan(contracts, method, Runs.limit(LIMIT)))
                            .time(),
                    Timed.of(() -> ContractPlanner.plan(crowd, method, Runs.limit(LIMIT)))
                            .time(),
                    Timed.of(() -> assignment.solve(method, Runs.limit(LIMIT))).time());
            boolean kept = Collections.max(times).toMillis() <= 1.1 * LIMIT.toMillis();
            results.row(method, times.get(0), times.get(1), times.get(2), results.target("within 10%", kept));
        }
        if (Files.exists(ChildJvm.STATUS)) {
            memory(results);
        } else {
            results.note("Native memory was not measured: that needs Linux.");
        }
    }

    private static void memory(Results results) throws IOException, InterruptedException {
        results.table("Native memory", "Solves, half of each kind", "Resident outside the heap", "Target");
        List<Long> megabytes = NativeMemory.readings();
        for (int reading = 1; reading <= megabytes.size(); reading++) {
            long now = megabytes.get(reading - 1);
            results.row(
                    reading * NativeMemory.SOLVES_PER_READING,
                    now + " MB",
                    reading < megabytes.size()
                            ? ""
                            : results.target(
                                    "under 16 MB more in the second half", now - megabytes.get(reading / 2 - 1) < 16));
        }
    }
}
