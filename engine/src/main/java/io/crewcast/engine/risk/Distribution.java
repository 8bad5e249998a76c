package io.crewcast.engine.risk;

import java.util.List;

/**
 * A histogram small enough to store and draw. Bar i covers [from + i·step, from + (i + 1)·step).
 *
 * @param mean the mean of the quantity
 * @param from where the first bar starts, in the quantity's unit
 * @param step the width of each bar, in the quantity's unit
 * @param mass the probability of each bar, from 0 to 1
 */
public record Distribution(double mean, double from, double step, List<Double> mass) {

    public Distribution {
        mass = List.copyOf(mass);
    }
}
