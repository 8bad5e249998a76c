package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Large-neighbourhood search: frees a part of the best answer, and solves that part with a {@link Tree}. */
final class Neighbourhoods {
    private final Model model;
    private final Node core;
    private final double[] prices;
    private final double[] share;
    private final Tree tree;
    private final SplittableRandom random;
    /** Grows while the tree finishes its parts, and shrinks while it does not. */
    private double size = 30;

    /** The core holds every option that could be part of a better answer. */
    Neighbourhoods(Node core, double[] prices, double[] share, SplittableRandom random) {
        this.model = core.model();
        this.core = core;
        this.prices = prices;
        this.share = share;
        this.tree = new Tree(model);
        this.random = random;
    }

    void improve(Best best, Effort effort) {
        int[] choice = best.choice().clone();
        double[] pull = random.nextBoolean() ? doubts(choice) : fewBins(choice);
        int[] order = Ranking.descending(choice.length, item -> pull[item]);
        int freed = 0;
        for (int item : order) {
            if (core.choice()[item] != Node.OPEN) {
                choice[item] = core.choice()[item];
            } else if (choice[item] == Model.NONE || freed++ < size) {
                choice[item] = Node.OPEN;
            }
        }
        effort.spend(40L * choice.length);
        effort.phase(1, 10_000_000, part -> {
            boolean finished = core.narrow(choice, option -> true, part)
                    .map(node -> tree.search(node, prices, best, part))
                    .orElse(true);
            size = Math.max(8, Math.min(choice.length, size * (finished ? 1.03 : 0.95)));
        });
    }

    /** Favours the items on which the relaxation disagrees with the answer. */
    private double[] doubts(int[] choice) {
        double[] pull = new double[choice.length];
        Arrays.setAll(
                pull, item -> random.nextDouble() * (1.15 - (choice[item] == Model.NONE ? 0 : share[choice[item]])));
        return pull;
    }

    /** Favours the items of a few bins that could trade with each other. */
    private double[] fewBins(int[] choice) {
        double[] rank = new double[model.bins()];
        Arrays.setAll(rank, bin -> random.nextDouble());
        int bin = random.nextInt(model.bins());
        for (int found = 0; found < Math.min(model.bins(), size); found++) {
            rank[bin] = Math.max(rank[bin], 1 + size - found);
            double keenest = 0;
            int next = random.nextInt(model.bins());
            for (int option : core.ofBin()[bin]) {
                int held = choice[model.item[option]];
                double keen = held == Model.NONE || rank[model.bin[held]] >= 1
                        ? 0
                        : (0.01 + share[option]) * random.nextDouble();
                if (keen > keenest) {
                    keenest = keen;
                    next = model.bin[held];
                }
            }
            bin = next;
        }
        double[] pull = doubts(choice);
        double spread = Math.max(1, (double) choice.length / model.bins() / 5);
        Arrays.setAll(
                pull, item -> choice[item] == Model.NONE ? 0 : rank[model.bin[choice[item]]] + spread * pull[item]);
        return pull;
    }
}
