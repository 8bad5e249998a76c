package io.crewcast.engine.assignment;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The best answer so far, and the best bound. One thread at a time. */
final class Best {
    private final Model model;
    /** No answer is worth less, so a bound below it proves that there is none. */
    private final double floor;

    private int[] choice;
    private double value = Double.NEGATIVE_INFINITY;
    private double bound = Double.POSITIVE_INFINITY;

    Best(Model model) {
        this.model = model;
        choice = new int[model.items()];
        Arrays.fill(choice, Model.NONE);
        floor = IntStream.range(0, model.items())
                .filter(item -> model.required[item])
                .mapToDouble(item -> Arrays.stream(model.ofItem[item])
                        .mapToDouble(model::valueOf)
                        .min()
                        .orElse(0))
                .sum();
        offer(choice);
    }

    /** A copy for another thread to improve. */
    Best(Best other) {
        model = other.model;
        floor = other.floor;
        choice = other.choice;
        value = other.value;
        bound = other.bound;
    }

    boolean offer(int[] other) {
        double total = model.total(other);
        if (total <= value + rounding(total) || !model.feasible(other)) {
            return false;
        }
        choice = other.clone();
        value = total;
        return true;
    }

    void tighten(double proven) {
        bound = Math.min(bound, proven);
    }

    /** Every answer has been ruled in or out. */
    void close() {
        bound = Double.NEGATIVE_INFINITY;
    }

    /** A bound below this leaves no room for a better answer. */
    double toBeat() {
        return exists() ? value + Math.max(model.grain - rounding(value), rounding(value)) : floor - rounding(floor);
    }

    boolean exists() {
        return value > Double.NEGATIVE_INFINITY;
    }

    boolean proven() {
        return bound < toBeat();
    }

    int[] choice() {
        return choice;
    }

    double value() {
        return value;
    }

    double bound() {
        if (proven()) {
            return value;
        }
        return model.grain == 0
                ? bound
                : Math.floor((bound + rounding(bound)) / model.grain) / Math.rint(1 / model.grain);
    }

    private static double rounding(double total) {
        return 1e-11 * Math.abs(total) + 1e-12;
    }
}
