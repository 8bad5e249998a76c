package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;

/** Fills one bin with the options that are most profitable at given prices for items. One thread at a time. */
final class Packer {
    private static final int FEW = SmallKnapsack.MOST_MEMBERS;

    private final Model model;
    private final Knapsack knapsack = new Knapsack();
    private final double[] leaders = new double[FEW];

    Packer(Model model) {
        this.model = model;
    }

    /**
     * Two options of one item may both be chosen; callers allow for that. The result is valid until the next call.
     *
     * @param options the lightest first
     * @param prices infinite for an item that is out of reach
     */
    Knapsack pack(int[] options, double room, double[] prices, Effort effort) {
        knapsack.clear();
        // When only a few options fit, one that has that many lighter and better rivals is never needed.
        int fit = options.length > 2 * FEW && room < FEW * model.weight[options[0]]
                ? (int) (room / model.weight[options[0]])
                : 0;
        Arrays.fill(leaders, 0);
        double[] value = model.value;
        int[] item = model.item;
        for (int option : options) {
            double profit = value[option] - prices[item[option]];
            if (profit > leaders[0] && model.weight[option] <= room) {
                knapsack.add(option, profit, model.weight[option]);
                for (int rank = 0; rank < fit; rank++) {
                    boolean passes = rank + 1 < fit && leaders[rank + 1] < profit;
                    leaders[rank] = passes ? leaders[rank + 1] : profit;
                    if (!passes) {
                        break;
                    }
                }
            }
        }
        effort.spend(options.length);
        if (fit > 0) {
            knapsack.solveFew(room, effort);
        } else {
            knapsack.solve(room, effort);
        }
        return knapsack;
    }
}
