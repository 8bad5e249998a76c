package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.classic.Choices;
import java.util.Arrays;

/** The problem in flat arrays, always as a maximisation. An answer is an option, or NONE, for each item. */
final class Model {
    static final int NONE = Choices.NONE;

    final double[] capacity;
    final boolean[] required;
    final int[] item;
    final int[] bin;
    final double[] value;
    final double[] weight;
    final int[][] ofItem;
    /** Each bin's options, the lightest first. */
    final int[][] ofBin;
    /** Every value is a multiple of this, so a better answer is better by at least as much. Zero if there is none. */
    final double grain;

    /** Value for each unit of weight, in order of magnitude. */
    final double typicalRate;

    /** The options come bin by bin, the lightest first, so that a knapsack reads them in a row. */
    Model(double[] capacity, boolean[] required, int[] item, int[] bin, double[] value, double[] weight) {
        this.capacity = capacity;
        this.required = required;
        this.item = item;
        this.bin = bin;
        this.value = value;
        this.weight = weight;
        ofItem = group(item, required.length);
        ofBin = group(bin, capacity.length);
        grain = grainOf(value);
        typicalRate = magnitude(value) / magnitude(weight);
    }

    private static double magnitude(double[] figures) {
        double sum = 1e-9;
        for (double figure : figures) {
            sum += Math.abs(figure);
        }
        return sum;
    }

    /** Lets 0.1 + 0.2 fit in 0.3. */
    static double withTolerance(double capacity) {
        return capacity + 1e-9 + Math.min(1e-7, 1e-13 * capacity);
    }

    int items() {
        return required.length;
    }

    int bins() {
        return capacity.length;
    }

    double valueOf(int option) {
        return option == NONE ? 0 : value[option];
    }

    double total(int[] choice) {
        double total = 0;
        for (int option : choice) {
            total += valueOf(option);
        }
        return total;
    }

    double[] room(int[] choice) {
        double[] room = capacity.clone();
        for (int option : choice) {
            if (option >= 0) {
                room[bin[option]] -= weight[option];
            }
        }
        return room;
    }

    boolean feasible(int[] choice) {
        for (int i = 0; i < choice.length; i++) {
            if (required[i] && choice[i] == NONE) {
                return false;
            }
        }
        return Arrays.stream(room(choice)).allMatch(left -> left >= 0);
    }

    static int[][] group(int[] keys, int count) {
        int[] sizes = new int[count];
        for (int key : keys) {
            sizes[key]++;
        }
        int[][] groups = new int[count][];
        Arrays.setAll(groups, key -> new int[sizes[key]]);
        for (int option = keys.length - 1; option >= 0; option--) {
            groups[keys[option]][--sizes[keys[option]]] = option;
        }
        return groups;
    }

    private static double grainOf(double[] values) {
        double scale = 1;
        for (double value : values) {
            while (Math.abs(value * scale - Math.rint(value * scale)) > 1e-14 * Math.abs(value * scale)) {
                scale *= 10;
                if (scale > 1e6) {
                    return 0;
                }
            }
        }
        return 1 / scale;
    }
}
