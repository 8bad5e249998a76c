package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is left of the problem once some items have chosen and some options are ruled out.
 *
 * @param choice OPEN for each item that has yet to choose
 * @param ofBin the options still open in each bin, the lightest first
 * @param open the items that have yet to choose
 */
record Node(Model model, int[] choice, int[][] ofBin, double[] room, int[] open, double settledValue) {
    static final int OPEN = -2;

    static Node root(Model model) {
        int[] choice = new int[model.items()];
        Arrays.fill(choice, OPEN);
        return new Node(
                model,
                choice,
                model.ofBin,
                model.capacity,
                IntStream.range(0, choice.length).toArray(),
                0);
    }

    /**
     * Applies the choices, which it takes over, and keeps the options that pass and still fit. A required item with one
     * option left takes it. Empty when that shows that there is no answer.
     */
    Optional<Node> narrow(int[] choices, IntPredicate keep, Effort effort) {
        double[] left = model.room(choices);
        if (Arrays.stream(left).anyMatch(space -> space < 0)) {
            return Optional.empty();
        }
        int[] count = new int[choices.length];
        int[] last = new int[choices.length];
        int[][] kept = new int[ofBin.length][];
        for (int bin = 0; bin < kept.length; bin++) {
            int[] options = new int[ofBin[bin].length];
            int size = 0;
            for (int option : ofBin[bin]) {
                int item = model.item[option];
                if (choices[item] == OPEN && model.weight[option] <= left[bin] && keep.test(option)) {
                    options[size++] = option;
                    count[item]++;
                    last[item] = option;
                }
            }
            kept[bin] = Arrays.copyOf(options, size);
            effort.spend(30 + 4L * options.length);
        }
        effort.spend(4L * choices.length);
        boolean forced = false;
        for (int item : open) {
            if (choices[item] == OPEN && count[item] == 0) {
                if (model.required[item]) {
                    return Optional.empty();
                }
                choices[item] = Model.NONE;
            } else if (count[item] == 1 && model.required[item]) {
                choices[item] = last[item];
                forced = true;
            }
        }
        int[] stillOpen =
                Arrays.stream(open).filter(item -> choices[item] == OPEN).toArray();
        double settled = 0;
        for (int option : choices) {
            settled += option >= 0 ? model.value[option] : 0;
        }
        Node node = new Node(model, choices, kept, left, stillOpen, settled);
        return forced ? node.narrow(choices, option -> true, effort) : Optional.of(node);
    }
}
