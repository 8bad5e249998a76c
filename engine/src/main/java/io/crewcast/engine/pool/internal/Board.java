package io.crewcast.engine.pool.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A pool and its tasks in flat arrays, as placement reads them.
 *
 * @param budgets in cents, and so is {@code pay}
 * @param quality by worker, then task, with no other load; {@link #UNABLE} where the task is not among the worker's
 */
record Board(double[] targets, long[] budgets, double[][] quality, long[] pay) {
    static final double UNABLE = -1;

    /** Meeting a target exactly counts as met, even if the sum is rounded down a little. */
    static final double TOLERANCE = 1e-9;

    int tasks() {
        return targets.length;
    }

    int workers() {
        return pay.length;
    }

    boolean able(int worker, int task) {
        return quality[worker][task] != UNABLE;
    }

    /** By task, whether any worker's quality differs there. At most sites, tasks are alike in that. */
    boolean[] differsFromTheTaskBefore() {
        boolean[] differs = new boolean[tasks()];
        Arrays.fill(differs, 0, Math.min(1, tasks()), true);
        for (double[] own : quality) {
            for (int task = 1; task < own.length; task++) {
                differs[task] |= own[task] != own[task - 1];
            }
        }
        return differs;
    }

    /** How many workers who each deliver this much it takes to meet the target. */
    static double heads(double target, double quality) {
        return target <= TOLERANCE ? 0 : Math.ceil((target - TOLERANCE) / quality);
    }

    static double[] byTask(Map<String, Double> qualities, List<String> tasks) {
        return tasks.stream()
                .mapToDouble(task -> qualities.getOrDefault(task, UNABLE))
                .toArray();
    }
}
