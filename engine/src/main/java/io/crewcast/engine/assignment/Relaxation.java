package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;

/**
 * The Lagrangian bound: items are sold at a price instead of being limited to one option, which leaves one knapsack for
 * each bin. The volume algorithm (Barahona and Anbil) looks for the prices with the lowest bound, and on the way
 * estimates each option's share of the fractional optimum. One thread at a time.
 */
final class Relaxation {

    private final Model model;
    private final Packer packer;
    private final int[] takers;
    private final int[] picks;
    private final double[] excess;
    private int pickCount;
    private double boldness;
    private int evaluations;

    /** For the node last given. */
    final double[] share;

    double[] prices;
    double bound;

    Relaxation(Model model) {
        this.model = model;
        packer = new Packer(model);
        takers = new int[model.items()];
        excess = new double[model.items()];
        picks = new int[model.item.length];
        share = new double[model.item.length];
        prices = new double[model.items()];
    }

    void start(Node node, double[] firstPrices, double firstBoldness, Best best, Effort effort) {
        prices = firstPrices.clone();
        boldness = firstBoldness;
        evaluations = 0;
        bound = evaluate(node, prices, best, effort);
        blend(node, 1);
    }

    /** Stops early when the bound rules the node out, or stalls. */
    void descend(Node node, int rounds, Best best, Effort effort) {
        double[] trial = prices.clone();
        int setbacks = 0;
        for (int round = 0; round < rounds && bound >= best.toBeat() && !stalled() && !effort.exhausted(); round++) {
            step(node, trial, best);
            double level = evaluate(node, trial, best, effort);
            // Early packings are far from the optimum, so they fade from the average quickly.
            blend(node, Math.max(0.15, 4.0 / (4 + ++evaluations)));
            if (level < bound) {
                double[] former = prices;
                prices = trial;
                trial = former;
                bound = level;
                boldness = Math.min(2, boldness * 1.1);
                setbacks = 0;
            } else if (++setbacks % (evaluations < 20 ? 2 : 6) == 0) {
                boldness *= 0.66;
            }
        }
    }

    boolean stalled() {
        return boldness < 1e-4;
    }

    /** For each open option, how far the bound falls at least if its item takes it. */
    void regrets(Node node, double[] regret, Effort effort) {
        for (int bin = 0; bin < model.bins(); bin++) {
            Knapsack packed = packer.pack(node.ofBin()[bin], node.room()[bin], prices, effort);
            for (int option : node.ofBin()[bin]) {
                double profit = model.value[option] - prices[model.item[option]];
                double fractional =
                        packed.bound - packed.fractionalProfit + packed.rate * model.weight[option] - profit;
                regret[option] = Math.max(0, Math.max(-profit, fractional));
            }
        }
    }

    /** The last packing as an answer: an item that two bins wanted goes to the better, and may be left with none. */
    int[] rounded(Node node) {
        int[] choice = node.choice().clone();
        for (int item : node.open()) {
            choice[item] = Model.NONE;
        }
        for (int i = 0; i < pickCount; i++) {
            int item = model.item[picks[i]];
            if (choice[item] == Model.NONE || model.value[picks[i]] > model.value[choice[item]]) {
                choice[item] = picks[i];
            }
        }
        return choice;
    }

    private void step(Node node, double[] trial, Best best) {
        double norm = 0.25;
        for (int item : node.open()) {
            norm += model.required[item] || prices[item] > 0 || excess[item] > 0 ? excess[item] * excess[item] : 0;
        }
        double gap = bound
                - (best.exists()
                        ? best.value()
                        : bound - 0.05 * (bound - best.toBeat()) - 1e-3 * Math.abs(bound) - 1e-6);
        double length = boldness * gap / norm;
        for (int item : node.open()) {
            double price = prices[item] + length * excess[item];
            trial[item] = model.required[item] ? price : Math.max(0, price);
        }
    }

    private double evaluate(Node node, double[] at, Best best, Effort effort) {
        double level = node.settledValue();
        for (int item : node.open()) {
            level += at[item];
            takers[item] = 0;
        }
        pickCount = 0;
        for (int bin = 0; bin < model.bins(); bin++) {
            if (node.ofBin()[bin].length > 0) {
                Knapsack packed = packer.pack(node.ofBin()[bin], node.room()[bin], at, effort);
                level += packed.bound;
                for (int i = 0; i < packed.chosenCount; i++) {
                    picks[pickCount++] = packed.chosen[i];
                    takers[model.item[packed.chosen[i]]]++;
                }
            }
        }
        effort.spend(8L * node.open().length);
        boolean complete = true;
        for (int item : node.open()) {
            complete &= takers[item] == 1 || (takers[item] == 0 && !model.required[item]);
        }
        if (complete) {
            best.offer(rounded(node));
        }
        return level;
    }

    private void blend(Node node, double weight) {
        for (int item : node.open()) {
            excess[item] += weight * (takers[item] - 1 - excess[item]);
        }
        for (int[] options : node.ofBin()) {
            for (int option : options) {
                share[option] *= 1 - weight;
            }
        }
        for (int i = 0; i < pickCount; i++) {
            share[picks[i]] += weight;
        }
    }
}
