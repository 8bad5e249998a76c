package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;

/**
 * A 0-1 knapsack with real weights. It starts from the greedy filling, and flips the candidates nearest the break
 * first, keeping only undominated states that could still win (Pisinger's expanding core). One thread at a time.
 */
final class Knapsack {
    private static final int MOST_STATES = 4096;
    private static final int MOST_FOR_SMALL = 256;

    private final SmallKnapsack small = new SmallKnapsack();
    private int[] ids = new int[64];
    private double[] profits = new double[64];
    private double[] weights = new double[64];
    private int count;
    private States states = new States();
    private States spare = new States();
    /** Each state's flips, as a list linked through these two arrays. */
    private int[] flipped = new int[256];

    private int[] earlier = new int[256];
    private int flips;
    private int bestFlips;
    private double bestProfit;

    int[] chosen = new int[64];
    int chosenCount;
    /** At least the best profit, and equal to it unless the search had to give up. */
    double bound;
    /** The profit of a unit of weight in the fractional solution, and that solution's profit. */
    double rate;

    double fractionalProfit;

    void clear() {
        count = 0;
    }

    void add(int id, double profit, double weight) {
        if (count == ids.length) {
            ids = Arrays.copyOf(ids, 2 * count);
            profits = Arrays.copyOf(profits, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
            chosen = new int[2 * count];
        }
        ids[count] = id;
        profits[count] = profit;
        weights[count++] = weight;
    }

    /** For candidates that were added lightest first, when only a few of them can fit. */
    void solveFew(double room, Effort effort) {
        int most = 0;
        for (double left = room; most < count && weights[most] <= left; most++) {
            left -= weights[most];
        }
        if (most == 0
                || most > SmallKnapsack.MOST_MEMBERS
                || count > MOST_FOR_SMALL
                || !small.solve(profits, weights, count, most, room, effort)) {
            solve(room, effort);
        } else {
            chosenCount = small.bestCount;
            for (int i = 0; i < chosenCount; i++) {
                chosen[i] = ids[small.best[i]];
            }
            bound = small.bestProfit;
        }
        // Dominated candidates were left out, so the fractional solution says nothing of them.
        rate = 0;
        fractionalProfit = Double.POSITIVE_INFINITY;
    }

    void solve(double room, Effort effort) {
        effort.spend(30 + 20L * count);
        int[] order = Ranking.descending(count, i -> profits[i] / (weights[i] + Double.MIN_NORMAL));
        int split = 0;
        double left = room;
        double profit = 0;
        for (; split < count && weights[order[split]] <= left; split++) {
            left -= weights[order[split]];
            profit += profits[order[split]];
        }
        rate = split == count ? 0 : efficiency(order[split]);
        fractionalProfit = profit + rate * left;
        bestProfit = profit;
        bestFlips = -1;
        flips = 0;
        boolean exact = split == count || search(order, split, left, effort);
        bound = exact ? bestProfit : fractionalProfit;

        for (int flip = bestFlips; flip >= 0; flip = earlier[flip]) {
            order[flipped[flip]] = ~order[flipped[flip]];
        }
        chosenCount = 0;
        for (int place = 0; place < count; place++) {
            if ((place < split) == (order[place] >= 0)) {
                chosen[chosenCount++] = ids[order[place] < 0 ? ~order[place] : order[place]];
            }
        }
    }

    private boolean search(int[] order, int split, double left, Effort effort) {
        states.size = 0;
        states.add(-left, bestProfit, -1);
        int inside = split - 1;
        int outside = split;
        for (boolean adds = true; states.size > 0 && (inside >= 0 || outside < count); adds = !adds) {
            if (adds ? outside == count : inside < 0) {
                continue;
            }
            int place = adds ? outside++ : inside--;
            double sign = adds ? 1 : -1;
            double weight = sign * weights[order[place]];
            double profit = sign * profits[order[place]];
            if (fractionalProfit + profit - rate * weight > bestProfit) {
                effort.spend(6L * states.size);
                double gainRate = outside < count ? efficiency(order[outside]) : 0;
                double lossRate = inside >= 0 ? efficiency(order[inside]) : Double.MAX_VALUE;
                flip(place, weight, profit, gainRate, lossRate);
            }
            if (states.size > MOST_STATES || (flips > MOST_STATES && effort.exhausted())) {
                return false;
            }
        }
        return true;
    }

    /** Merges the states as they are with the same states flipped, in the order of their weight above the room. */
    private void flip(int place, double weight, double profit, double gainRate, double lossRate) {
        States from = states;
        spare.size = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int kept = 0, moved = 0; kept < from.size || moved < from.size; ) {
            boolean moves = kept == from.size || (moved < from.size && from.over[moved] + weight < from.over[kept]);
            int state = moves ? moved++ : kept++;
            double over = from.over[state] + (moves ? weight : 0);
            double total = from.profit[state] + (moves ? profit : 0);
            if (total <= highest) {
                continue;
            }
            highest = total;
            if (total - over * (over <= 0 ? gainRate : lossRate) <= bestProfit) {
                continue;
            }
            int trail = moves ? link(place, from.trail[state]) : from.trail[state];
            if (over <= 0 && total > bestProfit) {
                bestProfit = total;
                bestFlips = trail;
            }
            if (spare.size > 0 && spare.over[spare.size - 1] == over) {
                spare.size--;
            }
            spare.add(over, total, trail);
        }
        states = spare;
        spare = from;
    }

    private int link(int place, int before) {
        if (flips == flipped.length) {
            flipped = Arrays.copyOf(flipped, 2 * flips);
            earlier = Arrays.copyOf(earlier, 2 * flips);
        }
        flipped[flips] = place;
        earlier[flips] = before;
        return flips++;
    }

    private double efficiency(int candidate) {
        return Math.min(Double.MAX_VALUE, profits[candidate] / (weights[candidate] + Double.MIN_NORMAL));
    }

    private static final class States {
        double[] over = new double[64];
        double[] profit = new double[64];
        int[] trail = new int[64];
        int size;

        void add(double weightOver, double total, int flips) {
            if (size == over.length) {
                over = Arrays.copyOf(over, 2 * size);
                profit = Arrays.copyOf(profit, 2 * size);
                trail = Arrays.copyOf(trail, 2 * size);
            }
            over[size] = weightOver;
            profit[size] = total;
            trail[size++] = flips;
        }
    }
}
