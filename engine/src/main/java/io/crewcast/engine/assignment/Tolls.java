package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;

/**
 * First prices for items, from the linear relaxation: each bin charges a toll on weight until it is no longer
 * overbooked, and an item is worth its best option after tolls. Far cheaper than knapsacks, and close to their prices.
 */
final class Tolls {
    private static final int ROUNDS = 300;

    private Tolls() {}

    static double[] prices(Model model, Effort effort) {
        double[] tolls = new double[model.bins()];
        double[] excess = new double[model.bins()];
        double[] prices = new double[model.items()];
        double[] bestPrices = prices;
        double lowest = Double.POSITIVE_INFINITY;
        double step = 0.5 * model.typicalRate;
        for (int round = 0; round < ROUNDS && (round == 0 || !effort.exhausted()); round++) {
            double level = choose(model, tolls, prices, excess);
            effort.spend(2L * model.item.length + 4L * prices.length);
            if (level < lowest) {
                lowest = level;
                bestPrices = prices.clone();
            } else {
                step *= 0.95;
            }
            double norm = 1e-30;
            for (int bin = 0; bin < tolls.length; bin++) {
                norm += tolls[bin] > 0 || excess[bin] > 0 ? excess[bin] * excess[bin] : 0;
            }
            for (int bin = 0; bin < tolls.length; bin++) {
                tolls[bin] = Math.max(0, tolls[bin] + step * excess[bin] / Math.sqrt(norm));
            }
        }
        return bestPrices;
    }

    /** Lets each item take its best option after tolls. Returns the bound that those tolls prove. */
    private static double choose(Model model, double[] tolls, double[] prices, double[] excess) {
        double level = 0;
        for (int bin = 0; bin < tolls.length; bin++) {
            excess[bin] = -model.capacity[bin];
            level += tolls[bin] * model.capacity[bin];
        }
        for (int item = 0; item < prices.length; item++) {
            int favourite = Model.NONE;
            double best = model.required[item] ? Double.NEGATIVE_INFINITY : 0;
            for (int option : model.ofItem[item]) {
                double net = model.value[option] - tolls[model.bin[option]] * model.weight[option];
                if (net > best) {
                    best = net;
                    favourite = option;
                }
            }
            prices[item] = best;
            level += best;
            if (favourite != Model.NONE) {
                excess[model.bin[favourite]] += model.weight[favourite];
            }
        }
        return level;
    }
}
