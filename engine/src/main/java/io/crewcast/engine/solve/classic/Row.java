package io.crewcast.engine.solve.classic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A linear limit on some options' shares, with no negative coefficient. */
public record Row(int[] options, double[] coefficients, double limit) {
    public static Row of(int[] options, IntToDoubleFunction coefficient, double limit) {
        return new Row(options, Arrays.stream(options).mapToDouble(coefficient).toArray(), limit);
    }

    double sum(double[] shares) {
        double sum = 0;
        for (int i = 0; i < options.length; i++) {
            sum += coefficients[i] * shares[options[i]];
        }
        return sum;
    }

    void addTo(double[] totals, double multiple) {
        for (int i = 0; i < options.length; i++) {
            totals[options[i]] += multiple * coefficients[i];
        }
    }
}
