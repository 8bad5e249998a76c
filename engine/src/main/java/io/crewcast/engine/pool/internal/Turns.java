package io.crewcast.engine.pool.internal;

import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;

/** How guaranteed tasks take turns at falling short, so that each one's share of shortfalls is in step with its limit. */
public final class Turns {
    private static final double TOLERANCE = 1e-9;

    private Turns() {}

    /**
     * The tasks in the order in which they are served. First comes the one that another shortfall would take furthest
     * toward its limit, as in D'Hondt's method of apportionment.
     */
    public static int[] order(double[] shortfalls, double[] limits) {
        return order(shortfalls, limits, 1);
    }

    /** The same, where the next shortfall counts this much. The long run does not depend on it, but comes sooner with 0. */
    static int[] order(double[] shortfalls, double[] limits, double next) {
        return Ranking.descending(
                limits.length,
                task -> (shortfalls[task] + next + TOLERANCE) / Math.max(TOLERANCE * TOLERANCE, limits[task]));
    }

    /**
     * Which tasks a supply serves: as many as it can, and among such choices, those that come first in the order.
     *
     * @param smallestFirst the same tasks as in {@code order}, by their needs
     */
    static boolean[] served(int[] order, int[] smallestFirst, double[] needs, double supply) {
        // The smallest tasks hold the places, until a larger one whose turn comes sooner can afford to take one over.
        boolean[] holdsPlace = new boolean[needs.length];
        double slack = supply + TOLERANCE;
        int largest = -1;
        while (largest + 1 < smallestFirst.length && needs[smallestFirst[largest + 1]] <= slack) {
            slack -= needs[smallestFirst[++largest]];
            holdsPlace[smallestFirst[largest]] = true;
        }
        boolean[] served = new boolean[needs.length];
        for (int task : order) {
            while (largest >= 0 && !holdsPlace[smallestFirst[largest]]) {
                largest--;
            }
            if (largest < 0) {
                break;
            }
            int holder = holdsPlace[task] ? task : smallestFirst[largest];
            if (needs[task] - needs[holder] <= slack) {
                slack -= needs[task] - needs[holder];
                holdsPlace[holder] = false;
                served[task] = true;
            }
        }
        return served;
    }

    /** Tasks with equal needs keep their order. */
    static int[] smallestFirst(int[] tasks, double[] needs) {
        int[] sorted = Ranking.descending(tasks.length, i -> -needs[tasks[i]]);
        Arrays.setAll(sorted, i -> tasks[sorted[i]]);
        return sorted;
    }
}
