package io.crewcast.engine.performance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Trials scaled to mean 0 and variance 1, so that one penalty and one step size suit any units. */
final class Standardised {
    private final List<Trial> trials;
    private final Scale[] features = new Scale[Trial.FEATURES];
    private final Scale outcome;

    Standardised(List<Trial> trials) {
        this.trials = trials;
        Arrays.setAll(
                features,
                j -> Scale.of(trials.stream()
                        .mapToDouble(trial -> trial.features()[j])
                        .toArray()));
        outcome = Scale.of(trials.stream().mapToDouble(Trial::outcome).toArray());
    }

    /** Each row ends in a 1, for the intercept. */
    double[][] rows() {
        return trials.stream()
                .map(Trial::features)
                .map(raw -> IntStream.rangeClosed(0, raw.length)
                        .mapToDouble(j -> j < raw.length ? features[j].apply(raw[j]) : 1)
                        .toArray())
                .toArray(double[][]::new);
    }

    double[] outcomes() {
        return trials.stream()
                .mapToDouble(trial -> outcome.apply(trial.outcome()))
                .toArray();
    }

    /** Turns weights on the rows back into the trials' own units. */
    PerformanceModel model(double[] weights) {
        double intercept = outcome.mean + outcome.spread * weights[Trial.FEATURES];
        double[] slopes = new double[Trial.FEATURES];
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = features[j].spread == 0 ? 0 : weights[j] * outcome.spread / features[j].spread;
            intercept -= slopes[j] * features[j].mean;
        }
        return new PerformanceModel(intercept, slopes[0], slopes[1], slopes[2], slopes[3], slopes[4]);
    }

    private record Scale(double mean, double spread) {
        static Scale of(double[] values) {
            double mean = Arrays.stream(values).average().orElseThrow();
            double spread = Math.sqrt(
                    Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length);
            return new Scale(mean, spread > 1e-9 * Math.max(1, Math.abs(mean)) ? spread : 0);
        }

        double apply(double value) {
            return spread == 0 ? 0 : (value - mean) / spread;
        }
    }
}
