package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;

/**
 * A knapsack that holds only a few candidates, as a task's leftover budget does. There the limit on their number bounds
 * the profit far better than the limit on weight, so this searches depth first under both. One thread at a time.
 */
final class SmallKnapsack {
    static final int MOST_MEMBERS = 12;

    private static final int MOST_NODES = 3000;

    private final int[] top = new int[MOST_MEMBERS];
    private final double[] topMerits = new double[MOST_MEMBERS];
    private final int[] path = new int[MOST_MEMBERS];
    private double[] profits = {};
    private double[] weights = {};
    private int[] order = new int[64];
    private double[] meritBefore = new double[64];
    private int listed;
    private int members;
    private int topCount;
    private int nodes;
    private double toll;

    final int[] best = new int[MOST_MEMBERS];
    int bestCount;
    double bestProfit;

    /** False if it gave up. No more than {@code most} candidates may fit. */
    boolean solve(
            double[] candidateProfits, double[] candidateWeights, int count, int most, double room, Effort effort) {
        profits = candidateProfits;
        weights = candidateWeights;
        members = most;
        bestCount = 0;
        bestProfit = 0;
        nodes = 0;
        double bound = findToll(count, room, effort);
        if (bound > bestProfit + 1e-12) {
            list(count, (topCount == members ? topMerits[members - 1] : 0) - (bound - bestProfit));
            extend(0, 0, 0, room);
            effort.spend(4L * nodes + 10L * listed);
        }
        return nodes < MOST_NODES;
    }

    /** The toll on weight at which the best few merits give the lowest bound: where two tangents of that bound meet. */
    private double findToll(int count, double room, Effort effort) {
        double heavyProfit = 0;
        double heavyWeight = 0;
        double lightWeight = 0;
        double lightProfit = 0;
        toll = 0;
        for (int round = 0; ; round++) {
            effort.spend(3L * count + 10);
            selectTop(count);
            double profit = 0;
            double weight = 0;
            for (int i = 0; i < topCount; i++) {
                profit += profits[top[i]];
                weight += weights[top[i]];
            }
            if (weight <= room && profit > bestProfit) {
                keep(top, topCount, profit);
            }
            if (round == 6 || weight == heavyWeight || weight == lightWeight || (round == 0 && weight <= room)) {
                return profit + toll * (room - weight);
            }
            if (weight > room) {
                heavyProfit = profit;
                heavyWeight = weight;
            } else {
                lightProfit = profit;
                lightWeight = weight;
            }
            toll = Math.max(0, (heavyProfit - lightProfit) / (heavyWeight - lightWeight));
        }
    }

    private void selectTop(int count) {
        topCount = 0;
        double least = 0;
        for (int candidate = 0; candidate < count; candidate++) {
            double merit = merit(candidate);
            if (merit > least) {
                int place = topCount < members ? topCount++ : members - 1;
                for (; place > 0 && topMerits[place - 1] < merit; place--) {
                    top[place] = top[place - 1];
                    topMerits[place] = topMerits[place - 1];
                }
                top[place] = candidate;
                topMerits[place] = merit;
                least = topCount == members ? topMerits[members - 1] : 0;
            }
        }
    }

    /** The candidates with enough merit to be in a better answer, the best first. */
    private void list(int count, double leastMerit) {
        if (meritBefore.length <= count) {
            order = new int[2 * count];
            meritBefore = new double[2 * count];
        }
        listed = 0;
        for (int candidate = 0; candidate < count; candidate++) {
            if (merit(candidate) > leastMerit) {
                int place = listed++;
                for (; place > 0 && merit(order[place - 1]) < merit(candidate); place--) {
                    order[place] = order[place - 1];
                }
                order[place] = candidate;
            }
        }
        for (int i = 0; i < listed; i++) {
            meritBefore[i + 1] = meritBefore[i] + Math.max(0, merit(order[i]));
        }
    }

    private void extend(int from, int size, double profit, double room) {
        if (profit > bestProfit) {
            keep(path, size, profit);
        }
        for (int next = from; next < listed && size < members && nodes++ < MOST_NODES; next++) {
            int candidate = order[next];
            double others = meritBefore[Math.min(listed, next + members - size)] - meritBefore[next + 1];
            if (profit + toll * room + merit(candidate) + others <= bestProfit) {
                return;
            }
            if (weights[candidate] <= room) {
                path[size] = candidate;
                extend(next + 1, size + 1, profit + profits[candidate], room - weights[candidate]);
            }
        }
    }

    private void keep(int[] candidates, int size, double profit) {
        System.arraycopy(candidates, 0, best, 0, size);
        bestCount = size;
        bestProfit = profit;
    }

    private double merit(int candidate) {
        return profits[candidate] - toll * weights[candidate];
    }
}
