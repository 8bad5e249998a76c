package io.crewcast.engine.solve.classic;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * GP-SCA: each option gets a share between 0 and 1, improved by a sequence of geometric programs. In each, every sum
 * that should be large is replaced by the monomial that touches it at the last point (the inequality of means).
 *
 * <p>Such a program's optimum has a closed form in its multipliers, so it is solved by ascent on its dual. The paper's
 * (C8), which asks for whole shares, enters as a penalty that grows, since no first point that meets it is known.
 */
public final class GpSca {
    private static final int MOST_PROGRAMS = 150;
    private static final int MOST_SWEEPS = 40;
    private static final double CONVERGED = 1e-5;
    private static final double TINY = 1e-12;

    private final double[] values;
    private final List<Row> atMost;
    private final List<Row> atLeast;
    private final double scale;
    private final double[] upperMultipliers;
    private final double[] lowerMultipliers;
    private double[] shares;

    /** Maximises the values. The upper rows must include "at most one option" for each worker. */
    public GpSca(double[] values, List<Row> atMost, List<Row> atLeast) {
        this.values = values;
        this.atMost = atMost;
        this.atLeast = atLeast.stream().filter(row -> row.limit() > 0).toList();
        scale = Arrays.stream(values).map(Math::abs).average().orElse(0) + TINY;
        upperMultipliers = firstMultipliers(this.atMost);
        lowerMultipliers = firstMultipliers(this.atLeast);
        shares = new double[values.length];
    }

    public double[] solve(SplittableRandom random, Effort effort) {
        Arrays.setAll(shares, option -> 0.01 * (1 + 0.01 * random.nextDouble()));
        for (int program = 0; program < MOST_PROGRAMS && !effort.exhausted(); program++) {
            double[] last = shares;
            shares = solveProgram(last, scale * 1e-3 * Math.pow(1.05, program), effort);
            if (IntStream.range(0, last.length)
                    .allMatch(option -> Math.abs(shares[option] - last[option]) < CONVERGED)) {
                break;
            }
        }
        return shares;
    }

    /** Whether the shares meet every row, to within what rounding will lose anyway. */
    public boolean feasible() {
        return atMost.stream().allMatch(row -> row.sum(shares) <= 1.05 * row.limit() + 1e-6)
                && atLeast.stream().allMatch(row -> row.sum(shares) >= 0.95 * row.limit());
    }

    private double[] solveProgram(double[] last, double wholeness, Effort effort) {
        double[] next = new double[last.length];
        double[] pull = new double[last.length];
        double[] push = new double[last.length];
        double moved = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved > 1e-3 && (sweep == 0 || !effort.exhausted()); sweep++) {
            Arrays.setAll(pull, option -> Math.max(0, values[option]) + 2 * wholeness * last[option]);
            Arrays.setAll(push, option -> Math.max(0, -values[option]) + wholeness);
            for (int row = 0; row < atLeast.size(); row++) {
                atLeast.get(row).addTo(pull, lowerMultipliers[row]);
            }
            for (int row = 0; row < atMost.size(); row++) {
                atMost.get(row).addTo(push, upperMultipliers[row]);
            }
            Arrays.setAll(next, option -> Math.max(TINY, Math.min(1.5, last[option] * pull[option] / push[option])));
            moved = Math.max(
                    ascend(atMost, upperMultipliers, row -> row.sum(next) / (row.limit() + TINY)),
                    ascend(atLeast, lowerMultipliers, row -> Math.sqrt(row.limit() / monomial(row, last, next))));
            effort.spend(30L * last.length + 20L * (atMost.size() + atLeast.size()));
        }
        return next;
    }

    /** Scales each multiplier by how far its row is broken. Returns the worst breach. */
    private double ascend(List<Row> rows, double[] multipliers, ToDoubleFunction<Row> breach) {
        double worst = 0;
        for (int row = 0; row < multipliers.length; row++) {
            double ratio = Math.max(0.5, Math.min(2, breach.applyAsDouble(rows.get(row))));
            multipliers[row] = Math.max(
                    1e-6 * scale / (1 + rows.get(row).limit()), Math.min(1e6 * scale, multipliers[row] * ratio));
            worst = Math.max(worst, ratio - 1);
        }
        return worst;
    }

    private static double monomial(Row row, double[] last, double[] next) {
        double sum = row.sum(last) + TINY;
        double exponent = 0;
        for (int i = 0; i < row.options().length; i++) {
            int option = row.options()[i];
            double weight = row.coefficients()[i] * last[option] / sum;
            exponent += weight > 1e-8 ? weight * Math.log(next[option] / last[option]) : 0;
        }
        return sum * Math.exp(exponent);
    }

    private double[] firstMultipliers(List<Row> rows) {
        return rows.stream()
                .mapToDouble(row ->
                        scale / (2 * Arrays.stream(row.coefficients()).average().orElse(1) + TINY))
                .toArray();
    }
}
