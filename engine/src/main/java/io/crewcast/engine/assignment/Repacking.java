package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Turns prices into an answer: the bins pack in turn at those prices, then once more for their true value. */
final class Repacking {
    private final Model model;
    private final Packer packer;

    Repacking(Model model) {
        this.model = model;
        this.packer = new Packer(model);
    }

    /** The answer fits the bins, but may leave required items out. */
    int[] answer(double[] prices, SplittableRandom random, Effort effort) {
        int[] choice = new int[model.items()];
        Arrays.fill(choice, Model.NONE);
        double[] asking = prices.clone();
        int[] order = Ranking.shuffled(model.bins(), random);
        for (int bin : order) {
            pack(bin, choice, asking, effort);
        }
        for (int item = 0; item < choice.length; item++) {
            if (choice[item] == Model.NONE && !model.required[item]) {
                asking[item] = 0;
            }
        }
        for (int bin : order) {
            pack(bin, choice, asking, effort);
        }
        return choice;
    }

    /** Chooses the bin's optional items afresh, around its required ones. A chosen item's asking price is infinite. */
    private void pack(int bin, int[] choice, double[] asking, Effort effort) {
        int[] options = model.ofBin[bin];
        double room = model.capacity[bin];
        for (int option : options) {
            int item = model.item[option];
            if (choice[item] == option && model.required[item]) {
                room -= model.weight[option];
            } else if (choice[item] == option) {
                choice[item] = Model.NONE;
                asking[item] = 0;
            }
        }
        effort.spend(options.length);
        for (boolean doubled = true; doubled && room >= 0; ) {
            doubled = false;
            Knapsack packed = packer.pack(options, room, asking, effort);
            for (int i = 0; i < packed.chosenCount; i++) {
                int option = packed.chosen[i];
                int item = model.item[option];
                doubled |= choice[item] != Model.NONE;
                if (choice[item] == Model.NONE) {
                    choice[item] = option;
                    asking[item] = Double.POSITIVE_INFINITY;
                    room -= model.weight[option];
                }
            }
        }
    }
}
