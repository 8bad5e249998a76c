package io.crewcast.engine.risk;

import java.util.List;

/** A histogram small enough to store and draw. Bar i covers [from + i·step, from + (i + 1)·step). */
public record Distribution(double mean, double from, double step, List<Double> mass) {

    public Distribution {
        mass = List.copyOf(mass);
    }
}
