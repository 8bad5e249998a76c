package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Large-neighbourhood search: a few tasks that want each other's workers go back to {@link Auction}, again and again. */
final class LargeNeighbourhoodSearch {
    private static final int MOST_TASKS = 10;
    private static final long PATIENCE_FOR_A_LARGE_CREW = 25_000_000;

    private final Instance instance;
    private final List<CrewSubproblem> recruiters;
    private final double[] bonus;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final double typicalValue;
    private final boolean largeCrews;
    private Score milestone = Score.ZERO;
    private long steps;
    private long lastGain;
    private long workSinceGain;

    LargeNeighbourhoodSearch(
            Instance instance,
            List<CrewSubproblem> recruiters,
            double[] bonus,
            Incumbent incumbent,
            SplittableRandom random) {
        this.instance = instance;
        this.recruiters = recruiters;
        this.bonus = bonus;
        this.incumbent = incumbent;
        this.random = random;
        this.typicalValue = instance.typicalValue();
        this.largeCrews = incumbent.roster().hasLargeCrews();
    }

    /** The search has gone on without a worthwhile gain for long, by the measure of the problem and of its own past. */
    private boolean driedUp() {
        return steps - lastGain > 20 + 8L * recruiters.size() + lastGain / 2
                || (largeCrews && workSinceGain > PATIENCE_FOR_A_LARGE_CREW * recruiters.size());
    }

    /** The start need not be the incumbent: a plan that lacks a guarantee or two may be the better one to mend. */
    void run(Plan start, double[] prices, Effort effort) {
        Plan current = start.copy();
        while (!effort.exhausted() && !driedUp() && !incumbent.proven()) {
            steps++;
            long before = effort.spent();
            step(current, prices, effort);
            workSinceGain += effort.spent() - before;
            if (incumbent.offer(current)
                    && current.score().beats(milestone, (largeCrews ? 1e-3 : 1e-4) * Math.abs(milestone.value()))) {
                milestone = current.score();
                lastGain = steps;
                workSinceGain = 0;
            }
        }
    }

    /** The lanes work on different tasks. Both may want the same free worker, and then the second gives way. */
    private void step(Plan current, double[] prices, Effort effort) {
        int size = 2 + random.nextInt(largeCrews ? 2 : MOST_TASKS - 1);
        double priceStep = typicalValue * Math.exp(random.nextDouble(Math.log(0.002), Math.log(0.04)));
        int rounds = 2 + random.nextInt(4);
        double slack = typicalValue * 0.003 * Math.log(1 - random.nextDouble());
        boolean[] busy = new boolean[recruiters.size()];
        List<int[]> groups = IntStream.range(0, Effort.LANES)
                .mapToObj(lane -> neighbours(current, prices, size, busy))
                .toList();
        TaskCrew[][] found = new TaskCrew[Effort.LANES][];
        effort.inLanes((lane, i) -> {
            int[] tasks = groups.get(i);
            found[i] = new Auction(recruiters, bonus, tasks, current.takenOutside(tasks), prices, lane)
                    .run(priceStep, rounds)
                    .filter(crews ->
                            score(tasks, crews).beats(current.score(tasks), slack) && confirmed(tasks, crews, lane))
                    .orElse(new TaskCrew[0]);
        });
        for (int lane = 0; lane < Effort.LANES; lane++) {
            if (found[lane].length > 0) {
                current.replace(groups.get(lane), found[lane]);
            }
        }
    }

    /** Grows a group from a random task, each time by the task that holds a worker whom a member would like. */
    private int[] neighbours(Plan current, double[] prices, int size, boolean[] busy) {
        int[] group = new int[size];
        int count = 0;
        for (int tries = 0; count < size && tries < 6 * size; tries++) {
            int task = count == 0 || tries > 4 * size
                    ? seed(current)
                    : envied(group[random.nextInt(count)], current, prices, busy);
            if (task != Plan.FREE && !busy[task]) {
                busy[task] = true;
                group[count++] = task;
            }
        }
        return Arrays.copyOf(group, count);
    }

    private int seed(Plan current) {
        int task = random.nextInt(recruiters.size());
        return current.team(task).guaranteed() ? random.nextInt(recruiters.size()) : task;
    }

    private int envied(int task, Plan current, double[] prices, boolean[] busy) {
        int holder = Plan.FREE;
        double most = Double.NEGATIVE_INFINITY;
        for (Candidate term : instance.needs().get(task).terms()) {
            int other = current.taskOf(term.worker());
            if (other != Plan.FREE && !busy[other] && term.profit(prices) > most && random.nextInt(3) == 0) {
                most = term.profit(prices);
                holder = other;
            }
        }
        return holder;
    }

    private Score score(int[] tasks, TaskCrew[] crews) {
        return IntStream.range(0, tasks.length)
                .mapToObj(i -> Score.of(instance.needs().get(tasks[i]), crews[i]))
                .reduce(Score.ZERO, Score::plus);
    }

    private boolean confirmed(int[] tasks, TaskCrew[] crews, Effort effort) {
        return IntStream.range(0, tasks.length)
                .allMatch(i -> recruiters.get(tasks[i]).confirm(crews[i], effort));
    }
}
