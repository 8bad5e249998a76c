package io.crewcast.engine.acceptance;

import java.util.Arrays;
import java.util.List;

/** Probabilities from their logarithms, without overflow. */
final class Weights {
    private Weights() {}

    static double logSum(double[] logs) {
        double peak = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - peak);
        }
        return peak + Math.log(sum);
    }

    static double[] fromLogs(double[] logs) {
        double total = logSum(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
    }

    static List<Double> normalised(double[] counts) {
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts).mapToObj(count -> count / total).toList();
    }
}
