package io.crewcast.bench.policies;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.engagement.EngagementMethod;
import io.crewcast.engine.engagement.EngagementPlan;
import io.crewcast.engine.engagement.EngagementPlan.Engaged;
import io.crewcast.engine.engagement.EngagementProblem;
import io.crewcast.engine.engagement.EngagementProblem.Prospect;
import io.crewcast.engine.engagement.EngagementProblem.Work;
import io.crewcast.engine.engagement.EngagementSolver;
import io.crewcast.engine.engagement.Willingness;
import io.crewcast.engine.solve.Limits;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The true completion probability beside the paper's Markov model, on problems drawn from the paper's ranges. */
public final class EngagementBenchmark implements Benchmark {
    private static final double CONFIDENCE = 0.75;

    @Override
    public String name() {
        return "policies-engagement";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "Engagement, at a confidence of " + CONFIDENCE,
                "tasks × candidates",
                "method",
                "cost in its model",
                "true expected cost",
                "bound",
                "mean probability",
                "lowest",
                "time",
                "target");
        for (int tasks : new int[] {10, 100}) {
            EngagementProblem problem = generate(tasks, new Random(inputs.seed()));
            for (EngagementMethod method : EngagementMethod.values()) {
                Timed<EngagementPlan> run = Timed.warm(
                        2,
                        3,
                        () -> EngagementSolver.solve(
                                problem,
                                method,
                                Limits.ofTime(Duration.ofMinutes(1), inputs.seed(), System::nanoTime)));
                DoubleSummaryStatistics chances = run.result().tasks().stream()
                        .mapToDouble(Engaged::probability)
                        .summaryStatistics();
                results.row(
                        tasks + " × " + 4 * tasks,
                        method,
                        run.result().modelObjective(),
                        run.result().objective(),
                        run.result().bound(),
                        chances.getAverage(),
                        chances.getMin(),
                        run.time(),
                        method == EngagementMethod.AUTO
                                ? results.target(
                                        "confidence kept in under 2 s",
                                        run.result().notes().isEmpty() && run.within(Duration.ofSeconds(2)))
                                : null);
            }
        }
    }

    private static EngagementProblem generate(int tasks, Random random) {
        IntFunction<Prospect> candidate = i -> new Prospect(
                "w" + i, new Willingness(Family.GUMBEL, random.nextDouble(4, 8), random.nextDouble(0.8, 2)));
        return new EngagementProblem(
                2,
                3,
                null,
                IntStream.range(0, tasks)
                        .mapToObj(k -> new Work(
                                "t" + k,
                                7 * random.nextDouble(0.8, 1.2),
                                CONFIDENCE,
                                random.nextDouble(10, 20),
                                IntStream.range(0, 4 * tasks)
                                        .mapToObj(candidate)
                                        .toList()))
                        .toList());
    }
}
