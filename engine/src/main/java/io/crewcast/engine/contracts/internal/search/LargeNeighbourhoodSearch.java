package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.Score;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves a plan by repeatedly taking the crews of a few {@link RelatedTasks} apart and rebuilding them in an {@link
 * Auction}. A slightly worse result is sometimes accepted, as in simulated annealing at a fixed temperature. The search
 * ends when it has stalled, and a later run carries on the same count of steps.
 */
public final class LargeNeighbourhoodSearch {
    /** It takes two tasks to exchange workers. */
    private static final int FEWEST_TASKS = 2;

    /** More tasks in a neighbourhood allow longer chains of exchanges, but make a step slower. */
    private static final int MOST_TASKS = 10;

    /** Large crews are slow to rebuild, so their neighbourhoods stay small. */
    private static final int MOST_TASKS_WITH_LARGE_CREWS = 3;

    // In typical values. Small price steps are precise and large ones end contests sooner, so each step draws one.
    private static final double LEAST_PRICE_STEP = 0.002;
    private static final double MOST_PRICE_STEP = 0.04;

    // More rounds before each award settle the prices better and take longer, so these are drawn too.
    private static final int FEWEST_ROUNDS_PER_AWARD = 2;
    private static final int MOST_ROUNDS_PER_AWARD = 5;

    /** The mean loss that a step may accept, in typical values: more escapes local optima, but strays further. */
    private static final double TEMPERATURE = 0.003;

    /** A smaller relative gain does not count as progress, so that a trickle of them cannot prolong the search. */
    private static final double LEAST_PROGRESS = 1e-4;

    /** Steps on large crews cost more, so they must gain more to count. */
    private static final double LEAST_PROGRESS_WITH_LARGE_CREWS = 1e-3;

    /** The steps always allowed without progress: more may find a late gain, but delay the answer. */
    private static final long PATIENCE = 20;

    /** More steps are allowed for each task, so that every task is likely to be revisited several times. */
    private static final long PATIENCE_PER_TASK = 8;

    /** So many steps before the latest progress earn one more, since a search that gained for long may gain again. */
    private static final long STEPS_PER_EXTRA_PATIENCE = 2;

    /** With large crews the patience is also limited in work, since a few steps can take long. */
    private static final long WORK_PATIENCE_PER_LARGE_CREW = 25_000_000;

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final double[] bonuses;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final double typicalValue;
    private final boolean largeCrews;
    private long steps;
    private Score scoreAtProgress = Score.ZERO;
    private long stepsAtProgress;
    private long workSinceProgress;

    public LargeNeighbourhoodSearch(
            Instance instance,
            List<CrewSubproblem> subproblems,
            double[] bonuses,
            Incumbent incumbent,
            SplittableRandom random) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.bonuses = bonuses;
        this.incumbent = incumbent;
        this.random = random;
        this.typicalValue = instance.typicalValue();
        this.largeCrews = incumbent.plan().hasLargeCrews();
    }

    /** The start need not be the incumbent: a plan that lacks a guarantee or two may be the better one to improve. */
    public void run(Plan start, double[] prices, Effort effort) {
        double leastProgress = largeCrews ? LEAST_PROGRESS_WITH_LARGE_CREWS : LEAST_PROGRESS;
        Plan current = start.copy();
        while (!effort.exhausted() && !stalled() && !incumbent.isOptimal()) {
            steps++;
            long before = effort.spent();
            step(current, prices, effort);
            workSinceProgress += effort.spent() - before;
            if (incumbent.offer(current)
                    && current.score().beats(scoreAtProgress, leastProgress * Math.abs(scoreAtProgress.value()))) {
                scoreAtProgress = current.score();
                stepsAtProgress = steps;
                workSinceProgress = 0;
            }
        }
    }

    /** Whether another run would end at once. */
    public boolean stalled() {
        return steps - stepsAtProgress
                        > PATIENCE + PATIENCE_PER_TASK * subproblems.size() + stepsAtProgress / STEPS_PER_EXTRA_PATIENCE
                || (largeCrews && workSinceProgress > WORK_PATIENCE_PER_LARGE_CREW * subproblems.size());
    }

    /** Rebuilds one neighbourhood in each lane. If two lanes take the same free worker, the later result is dropped. */
    private void step(Plan current, double[] prices, Effort effort) {
        int size = between(FEWEST_TASKS, largeCrews ? MOST_TASKS_WITH_LARGE_CREWS : MOST_TASKS);
        double priceStep =
                typicalValue * Math.exp(random.nextDouble(Math.log(LEAST_PRICE_STEP), Math.log(MOST_PRICE_STEP)));
        int roundsPerAward = between(FEWEST_ROUNDS_PER_AWARD, MOST_ROUNDS_PER_AWARD);
        double leastGain = typicalValue * TEMPERATURE * Math.log(1 - random.nextDouble());
        RelatedTasks related = new RelatedTasks(instance, current, prices, random);
        List<int[]> neighbourhoods = IntStream.range(0, Effort.LANES)
                .mapToObj(lane -> related.draw(size))
                .toList();
        TaskCrew[][] accepted = new TaskCrew[Effort.LANES][];
        effort.inLanes((lane, i) -> {
            int[] tasks = neighbourhoods.get(i);
            accepted[i] = new Auction(subproblems, bonuses, tasks, current.takenOutside(tasks), prices, lane)
                    .run(priceStep, roundsPerAward)
                    .filter(crews -> score(tasks, crews).beats(current.score(tasks), leastGain)
                            && confirmAll(tasks, crews, lane))
                    .orElse(new TaskCrew[0]);
        });
        for (int lane = 0; lane < Effort.LANES; lane++) {
            if (accepted[lane].length > 0) {
                current.replaceIfFree(neighbourhoods.get(lane), accepted[lane]);
            }
        }
    }

    private Score score(int[] tasks, TaskCrew[] crews) {
        return IntStream.range(0, tasks.length)
                .mapToObj(i -> Score.of(instance.tasks().get(tasks[i]), crews[i]))
                .reduce(Score.ZERO, Score::plus);
    }

    private boolean confirmAll(int[] tasks, TaskCrew[] crews, Effort effort) {
        return IntStream.range(0, tasks.length)
                .allMatch(i -> subproblems.get(tasks[i]).confirm(crews[i], effort));
    }

    private int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }
}
