package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws groups of tasks that want each other's workers, as in Shaw's related removal. No task is drawn twice. */
final class RelatedTasks {
    /** A group may stay short after this many tries for each place, since there may be too few tasks to fill it. */
    private static final int TRIES_PER_PLACE = 6;

    /** After this many tries for each place, unrelated tasks will do. */
    private static final int RELATED_TRIES_PER_PLACE = 4;

    /** Only one candidate in this many is considered, so that the same task does not always lead to the same rival. */
    private static final int CONSIDER_ONE_IN = 3;

    private final Instance instance;
    private final Plan plan;
    private final double[] prices;
    private final SplittableRandom random;
    private final boolean[] drawn;

    RelatedTasks(Instance instance, Plan plan, double[] prices, SplittableRandom random) {
        this.instance = instance;
        this.plan = plan;
        this.prices = prices;
        this.random = random;
        this.drawn = new boolean[instance.tasks().size()];
    }

    /** Grows a group of up to this size from a random task, each time by a rival of one of its tasks. */
    int[] draw(int size) {
        int[] group = new int[size];
        int count = 0;
        for (int tries = 0; count < size && tries < TRIES_PER_PLACE * size; tries++) {
            int task = count == 0 || tries > RELATED_TRIES_PER_PLACE * size
                    ? randomTask()
                    : rivalOf(group[random.nextInt(count)]);
            if (task != Plan.NO_TASK && !drawn[task]) {
                drawn[task] = true;
                group[count++] = task;
            }
        }
        return Arrays.copyOf(group, count);
    }

    /** Draws again after a guaranteed task, which favours the tasks that have no guarantee. */
    private int randomTask() {
        int task = random.nextInt(drawn.length);
        return plan.crew(task).guaranteed() ? random.nextInt(drawn.length) : task;
    }

    /** A task not yet drawn that employs a worker with a high reduced value for this one, or {@link Plan#NO_TASK}. */
    private int rivalOf(int task) {
        int rival = Plan.NO_TASK;
        double highest = Double.NEGATIVE_INFINITY;
        for (Candidate candidate : instance.tasks().get(task).candidates()) {
            int other = plan.taskOf(candidate.worker());
            if (other != Plan.NO_TASK
                    && !drawn[other]
                    && candidate.reducedValue(prices) > highest
                    && random.nextInt(CONSIDER_ONE_IN) == 0) {
                highest = candidate.reducedValue(prices);
                rival = other;
            }
        }
        return rival;
    }
}
