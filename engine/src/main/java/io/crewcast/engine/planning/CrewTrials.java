package io.crewcast.engine.planning;

import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.cover.internal.BackupHiring;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tries crews on simulated rounds, with backup hiring after each. */
final class CrewTrials {
    private static final int MOST_ROUNDS = 2_000;
    private static final int LEAST_ROUNDS = 300;

    /** What one trial may cost, in the steps of a work limit. It decides the number of rounds at a large site. */
    private static final long WORK = 60_000_000;

    /** One crew, and how it fared. */
    record Trial(List<PlannedContract> crew, Simulation.Rounds alone, BackupHiring.Outlook backups) {
        double contractPay() {
            return Arrays.stream(alone.pay()).flatMapToDouble(Arrays::stream).sum() / alone.count();
        }

        double pay() {
            return contractPay() + backups.pay();
        }

        /** With the backups in, and one standard error added for the luck of the draws. Laplace's rule keeps it above zero. */
        double risk(int task) {
            double estimate = (backups.shortRounds().get(task).cardinality() + 1.0) / (alone.count() + 2);
            return Math.min(1, estimate + Math.sqrt(estimate * (1 - estimate) / alone.count()));
        }

        double overrunRisk(int task) {
            return alone.overruns()[task] / (double) alone.count();
        }

        double coverage() {
            return 1
                    - IntStream.range(0, alone.shortfalls().length)
                            .mapToDouble(this::risk)
                            .average()
                            .orElse(0);
        }
    }

    private final SitePool pool;
    private final BackupHiring backups;
    private final int[] turns;
    private final int rounds;
    private final long seed;

    /** A pool serves the tasks in {@code turns} first. */
    CrewTrials(SitePool pool, BackupHiring backups, int[] turns, int tasks, int workers, long seed) {
        this.pool = pool;
        this.backups = backups;
        this.turns = turns;
        this.rounds = (int) Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, WORK / Simulation.work(workers, tasks)));
        this.seed = seed;
    }

    Trial of(List<PlannedContract> crew) {
        PoolProblem problem = pool.pose(crew);
        Simulation.Rounds alone = Simulation.play(problem, problem.recruits(), turns, false, rounds, seed);
        Set<String> contracted = crew.stream().map(PlannedContract::worker).collect(Collectors.toSet());
        return new Trial(crew, alone, backups.after(alone, contracted, seed));
    }
}
