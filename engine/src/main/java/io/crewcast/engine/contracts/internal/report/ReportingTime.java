package io.crewcast.engine.contracts.internal.report;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import java.time.Duration;
import java.util.Comparator;
import java.util.SplittableRandom;

/** Ends the search early enough for the {@link PlanReport} to be ready within the time limit. */
public final class ReportingTime {
    /** The time limit divided by this is always kept back, since a search overruns a little before it notices. */
    private static final int FIXED_RESERVE_DIVISOR = 40;

    /** The estimate is multiplied by this, since the final crews may be slower to evaluate than the sample. */
    private static final int SAFETY_FACTOR = 2;

    /** However slow the report, the search keeps half of the time that is left. */
    private static final int MOST_RESERVE_DIVISOR = 2;

    // Timing the sample takes time from the search, so it stops after 50 ms, or a twentieth of the time that is left.
    private static final long MOST_SAMPLE_NANOS = 50_000_000;
    private static final int MOST_SAMPLE_DIVISOR = 20;

    /** The quickest of up to this many runs counts, because the first ones mostly time the JVM warming up. */
    private static final int SAMPLE_RUNS = 8;

    /** A larger crew is timed on a part below this size, which is less accurate but keeps the sample quick. */
    private static final int MOST_SAMPLE_MEMBERS = 24;

    /** The time of an evaluation grows a little faster than the crew. */
    private static final double GROWTH_EXPONENT = 1.2;

    private ReportingTime() {}

    /** Estimates the report's time from a greedy crew for the task with the highest target, and reserves it. */
    public static void reserve(Instance instance, Duration timeLimit, Effort effort) {
        effort.reserve(timeLimit.toNanos() / FIXED_RESERVE_DIVISOR);
        instance.tasks().stream()
                .max(Comparator.comparingDouble(task -> task.demand().target()))
                .ifPresent(task -> {
                    long tasksPerLane = (instance.tasks().size() + 1L) / Effort.LANES;
                    long estimate = SAFETY_FACTOR * nanosForOutlook(instance, task, effort) * tasksPerLane;
                    effort.reserve(Math.min(effort.nanosLeft() / MOST_RESERVE_DIVISOR, estimate));
                });
    }

    private static long nanosForOutlook(Instance instance, TaskCandidates task, Effort effort) {
        int workers = instance.workers().size();
        Candidate[] greedy = new CrewSubproblem(instance, task, new SplittableRandom(0), effort)
                .solve(new double[workers], new boolean[workers], CrewSubproblem.GUARANTEE_FIRST, 0, effort)
                .members();
        int parts = 1 + greedy.length / MOST_SAMPLE_MEMBERS;
        Crew part = TaskCrew.toCrew(greedy, greedy.length / parts);
        long quickest = Long.MAX_VALUE;
        long stopAt = effort.elapsedNanos() + Math.min(MOST_SAMPLE_NANOS, effort.nanosLeft() / MOST_SAMPLE_DIVISOR);
        for (int run = 0; run < SAMPLE_RUNS && effort.elapsedNanos() < stopAt; run++) {
            long before = effort.elapsedNanos();
            part.shortfallRisk(task.demand().target() / parts, instance.scenarios());
            part.quality();
            quickest = Math.min(quickest, effort.elapsedNanos() - before);
        }
        return quickest == Long.MAX_VALUE ? 0 : (long) (quickest * Math.pow(parts, GROWTH_EXPONENT));
    }
}
