package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;

/** Makes answers one knapsack at a time, guided by the items' prices. One thread at a time. */
final class Repacking {
    private static final int LONGEST_CHAIN = 4;

    private final Model model;
    private final Packer packer;
    private final SplittableRandom random;
    /** What the bin being packed must pay for each item. Infinite for one that is out of reach. */
    private final double[] asking;

    private final Deque<Integer> robbed = new ArrayDeque<>();

    Repacking(Model model, SplittableRandom random) {
        this.model = model;
        this.packer = new Packer(model);
        this.random = random;
        this.asking = new double[model.items()];
    }

    /** The bins pack in turn at these prices, then again for true value. Required items may be left out. */
    int[] answer(double[] prices, Effort effort) {
        int[] choice = new int[model.items()];
        Arrays.fill(choice, Model.NONE);
        System.arraycopy(prices, 0, asking, 0, asking.length);
        int[] order = Ranking.shuffled(model.bins(), random);
        for (int bin : order) {
            pack(bin, choice, effort);
        }
        for (int item = 0; item < choice.length; item++) {
            if (choice[item] == Model.NONE && !model.required[item]) {
                asking[item] = 0;
            }
        }
        for (int bin : order) {
            pack(bin, choice, effort);
        }
        return choice;
    }

    /** One bin packs again and may buy optional items from others, which pack again in turn. The last may not buy. */
    void trade(double[] prices, Best best, Effort effort) {
        int[] choice = best.choice().clone();
        double markup = random.nextDouble(0.5, 1.1);
        for (int item = 0; item < choice.length; item++) {
            asking[item] = model.required[item]
                    ? Double.POSITIVE_INFINITY
                    : choice[item] == Model.NONE ? 0 : markup * prices[item] + 1e-9;
        }
        robbed.clear();
        robbed.add(random.nextInt(model.bins()));
        for (int link = 0; !robbed.isEmpty(); link++) {
            if (link == LONGEST_CHAIN) {
                Arrays.setAll(asking, item -> choice[item] == Model.NONE ? 0 : Double.POSITIVE_INFINITY);
            }
            pack(robbed.remove(), choice, effort);
        }
        effort.spend(4L * choice.length);
        best.offer(choice);
    }

    /** Chooses the bin's optional items afresh, around its required ones. */
    private void pack(int bin, int[] choice, Effort effort) {
        double room = model.capacity[bin];
        for (int item = 0; item < choice.length; item++) {
            int option = choice[item];
            if (option != Model.NONE && model.bin[option] == bin) {
                room -= model.required[item] ? model.weight[option] : 0;
                choice[item] = model.required[item] ? option : Model.NONE;
                asking[item] = model.required[item] ? Double.POSITIVE_INFINITY : 0;
            }
        }
        effort.spend(choice.length);
        for (boolean doubled = true; doubled && room >= 0; ) {
            doubled = false;
            Knapsack packed = packer.pack(model.ofBin[bin], room, asking, effort);
            for (int i = 0; i < packed.chosenCount; i++) {
                if (asking[model.item[packed.chosen[i]]] == Double.POSITIVE_INFINITY) {
                    doubled = true;
                } else {
                    take(packed.chosen[i], choice);
                    room -= model.weight[packed.chosen[i]];
                }
            }
        }
    }

    private void take(int option, int[] choice) {
        int item = model.item[option];
        if (choice[item] != Model.NONE && !robbed.contains(model.bin[choice[item]])) {
            robbed.add(model.bin[choice[item]]);
        }
        choice[item] = option;
        asking[item] = Double.POSITIVE_INFINITY;
    }
}
