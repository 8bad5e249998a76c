package io.crewcast.engine.risk;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The outcomes below a threshold of a sum of amounts, each of which counts with some chance. Sums are exact, so ties
 * are ties, until there are more of them than the grid has cells; from then on they move onto the grid.
 */
final class Sums {
    private static final double TIE = 1e-11;

    private final double threshold;
    private final Grid grid;
    private final long mostExact;
    private boolean snapped;
    private double[] sums = {0};
    private double[] mass = {1};
    private double[] spareSums = {};
    private double[] spareMass = {};
    private int size;

    Sums(double threshold, Grid grid, int mostExact) {
        this.threshold = threshold;
        this.grid = grid;
        this.mostExact = Math.max(mostExact, grid.cellsBelow(threshold));
        this.size = threshold > 0 ? 1 : 0;
    }

    void add(double amount, double chance) {
        if (size > mostExact && !snapped) {
            snapped = true;
            Arrays.setAll(sums, i -> grid.snap(sums[i]));
        }
        double step = snapped ? grid.snap(amount) : amount;
        if (spareSums.length < 2 * size) {
            spareSums = new double[3 * size];
            spareMass = new double[3 * size];
        }
        int merged = 0;
        for (int without = 0, with = 0; with < size; ) {
            boolean skips = without < size && sums[without] <= sums[with] + step;
            double sum = skips ? sums[without] : sums[with] + step;
            double weight = skips ? mass[without++] * (1 - chance) : mass[with++] * chance;
            if (sum >= threshold) {
                break;
            }
            if (merged > 0 && sum - spareSums[merged - 1] < TIE) {
                spareMass[merged - 1] += weight;
            } else if (weight > 0) {
                spareSums[merged] = sum;
                spareMass[merged++] = weight;
            }
        }
        double[] oldSums = sums;
        double[] oldMass = mass;
        sums = spareSums;
        mass = spareMass;
        spareSums = oldSums;
        spareMass = oldMass;
        size = merged;
    }

    /** The chance of ending below the threshold, given that chance from each sum. */
    double chanceBelow(DoubleUnaryOperator fromSum) {
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += mass[i] * fromSum.applyAsDouble(sums[i]);
        }
        return Math.max(0, Math.min(1, total));
    }
}
