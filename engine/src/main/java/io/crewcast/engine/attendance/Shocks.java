package io.crewcast.engine.attendance;

import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far a whole round's attendance moves together, as with weather or a holiday: a distribution of shifts in log-odds.
 * Its shape is left free, because the rare bad day that breaks a promise is not in the tail of any normal curve.
 */
record Shocks(List<Scenario> shifts) {
    private static final double STEP = 0.1;
    private static final double[] GRID =
            IntStream.rangeClosed(-50, 25).mapToDouble(i -> i * STEP).toArray();
    private static final int ITERATIONS = 200;

    /** What is believed before any round is seen, and how many rounds that belief is worth. */
    private static final double PRIOR_SD = 0.5;

    private static final double PRIOR_ROUNDS = 2;

    /** Where the distribution is cut into scenarios. The cuts crowd toward the bad end, which decides the risk. */
    private static final double[] CUTS = {0.03, 0.1, 0.25, 0.6, 1};

    /** One round's likelihood of each shift on the grid, up to a factor, and how many rounds' worth of evidence it is. */
    record Surprise(double[] likelihood, double worth) {}

    /** What some workers' rates foretell of a round. Given the rates, the round's head count says all about its shift. */
    record Expectation(double[] logNormalisers) {
        static Expectation of(double[] rates) {
            return new Expectation(Arrays.stream(GRID)
                    .map(Math::expm1)
                    .map(raised -> Arrays.stream(rates)
                            .map(rate -> Math.log1p(rate * raised))
                            .sum())
                    .toArray());
        }

        Surprise given(int present, double worth) {
            double[] log = new double[GRID.length];
            Arrays.setAll(log, i -> GRID[i] * present - logNormalisers[i]);
            double peak = Arrays.stream(log).max().orElseThrow();
            return new Surprise(
                    Arrays.stream(log).map(value -> Math.exp(value - peak)).toArray(), worth);
        }
    }

    /** By expectation-maximisation, which takes out the spread that independent absences would give anyway. */
    static Shocks fit(List<Surprise> surprises) {
        double[] prior = normalised(Arrays.stream(GRID)
                .map(shift -> Math.exp(-0.5 * Math.pow(shift / PRIOR_SD, 2)))
                .toArray());
        // The start has a floor, or a shift far from the prior could never gain weight.
        double[] weights = Arrays.stream(prior).map(weight -> weight + 1e-3).toArray();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] current = weights;
            double[] next =
                    Arrays.stream(prior).map(weight -> PRIOR_ROUNDS * weight).toArray();
            for (Surprise surprise : surprises) {
                double[] round = surprise.likelihood;
                double total = Double.MIN_NORMAL;
                for (int i = 0; i < GRID.length; i++) {
                    total += round[i] * current[i];
                }
                for (int i = 0; i < GRID.length; i++) {
                    next[i] += surprise.worth * round[i] * current[i] / total;
                }
            }
            weights = normalised(next);
        }
        double[] fitted = weights;
        return new Shocks(IntStream.range(0, GRID.length)
                .filter(i -> fitted[i] > 1e-12)
                .mapToObj(i -> new Scenario(fitted[i], GRID[i]))
                .toList());
    }

    double mean() {
        return Scenario.mix(shifts, Scenario::shift);
    }

    double sd() {
        double mean = mean();
        return Math.sqrt(Scenario.mix(shifts, scenario -> Math.pow(scenario.shift() - mean, 2)));
    }

    /** These shocks, on top of an independent set of others. */
    Shocks plus(List<Scenario> others) {
        return new Shocks(shifts.stream()
                .flatMap(one -> others.stream()
                        .map(other -> new Scenario(one.weight() * other.weight(), one.shift() + other.shift())))
                .sorted(Comparator.comparingDouble(Scenario::shift))
                .toList());
    }

    /** A few scenarios with the same mean and spread, since a search pays for each. */
    List<Scenario> condensed() {
        double total = shifts.stream().mapToDouble(Scenario::weight).sum();
        List<Scenario> bands = new ArrayList<>();
        double low = 0;
        for (double high : CUTS) {
            double reached = 0;
            double moment = 0;
            for (Scenario scenario : shifts) {
                double upTo = reached + scenario.weight() / total;
                moment += scenario.shift() * Math.max(0, Math.min(high, upTo) - Math.max(low, reached));
                reached = upTo;
            }
            bands.add(new Scenario(high - low, moment / (high - low)));
            low = high;
        }
        double mean = mean();
        double stretch = sd() / Math.max(1e-9, new Shocks(bands).sd());
        return bands.stream()
                .map(band -> new Scenario(band.weight(), mean + stretch * (band.shift() - mean)))
                .toList();
    }

    private static double[] normalised(double[] weights) {
        double total = Tally.sum(weights);
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
