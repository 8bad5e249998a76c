package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayDeque;
import java.util.Deque;

/** Depth-first branch and bound on the Lagrangian bound. It follows the option that the relaxation likes best. */
final class Tree {
    private final Model model;
    private final Relaxation relaxation;
    private final double[] regret;

    private record Branch(Node node, double[] prices) {}

    Tree(Model model) {
        this.model = model;
        relaxation = new Relaxation(model);
        regret = new double[model.item.length];
    }

    /** Whether it ruled out every better answer below the node before the effort ran out. */
    boolean search(Node top, double[] prices, Best best, Effort effort) {
        Deque<Branch> waiting = new ArrayDeque<>();
        waiting.push(new Branch(top, prices));
        while (!waiting.isEmpty()) {
            if (effort.exhausted()) {
                return false;
            }
            Branch branch = waiting.pop();
            relaxation.start(branch.node(), branch.prices(), 0.3, best, effort);
            relaxation.descend(branch.node(), 25, best, effort);
            if (relaxation.bound >= best.toBeat() && branch.node().open().length > 0) {
                split(branch.node(), relaxation.bound - best.toBeat(), waiting, effort);
            }
        }
        return true;
    }

    private void split(Node node, double gap, Deque<Branch> waiting, Effort effort) {
        relaxation.regrets(node, regret, effort);
        int favourite = favourite(node);
        node.narrow(node.choice().clone(), option -> option != favourite && regret[option] <= gap, effort)
                .ifPresent(without -> waiting.push(new Branch(without, relaxation.prices)));
        int[] taken = node.choice().clone();
        taken[model.item[favourite]] = favourite;
        node.narrow(taken, option -> regret[option] <= gap, effort)
                .ifPresent(with -> waiting.push(new Branch(with, relaxation.prices)));
    }

    /** The option with the largest share, among those of which the relaxation is not already sure. */
    private int favourite(Node node) {
        int favourite = Model.NONE;
        double highest = Double.NEGATIVE_INFINITY;
        for (int[] options : node.ofBin()) {
            for (int option : options) {
                double share = relaxation.share[option];
                double appeal = (share > 0.8 ? 0.05 * (1.1 - share) : share)
                        + 1e-9 * model.weight[option] / model.capacity[model.bin[option]];
                if (appeal > highest) {
                    highest = appeal;
                    favourite = option;
                }
            }
        }
        return favourite;
    }
}
