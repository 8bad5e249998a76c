package io.crewcast.engine.risk;

import io.crewcast.engine.core.Require;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A kind of round in which everyone's attendance moves together, as on a holiday. Within one, absences are independent.
 *
 * @param weight how common it is, relative to the other scenarios
 * @param shift added to the log-odds of every attendance
 */
public record Scenario(double weight, double shift) {
    public static final List<Scenario> INDEPENDENT = List.of(new Scenario(1, 0));

    public Scenario {
        Require.positive("weight", weight);
        Require.between("shift", shift, -50, 50);
    }

    public double attendance(double usual) {
        if (shift == 0) {
            return usual;
        }
        double raised = usual * Math.exp(shift);
        return raised / (raised + (1 - usual));
    }

    /** The weighted mean of some figure over the scenarios. */
    public static double mix(List<Scenario> scenarios, ToDoubleFunction<Scenario> figure) {
        double sum = 0;
        double weights = 0;
        for (Scenario scenario : scenarios) {
            sum += scenario.weight * figure.applyAsDouble(scenario);
            weights += scenario.weight;
        }
        return sum / weights;
    }
}
