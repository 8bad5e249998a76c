package io.crewcast.engine.risk.internal;

import io.crewcast.engine.risk.Distribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Makes a {@link Distribution}. */
public final class Histogram {
    private static final int MOST_BARS = 40;
    private static final double UNSEEN = 1e-5;
    private static final int SAMPLE_CELLS = 2000;

    private Histogram() {}

    /** Of samples that are not negative, but for rounding. */
    public static Distribution ofSamples(double[] samples) {
        DoubleSummaryStatistics all = Arrays.stream(samples).summaryStatistics();
        double width = roundUp(Math.max(0.01, all.getMax() / SAMPLE_CELLS));
        double[] cells = new double[(int) (all.getMax() / width) + 2];
        for (double sample : samples) {
            cells[(int) (sample / width + 1e-6)] += 1.0 / samples.length;
        }
        return of(all.getAverage(), cells, width);
    }

    /** Gathers cells into bars. Tails too thin to see join the bars at the ends. */
    public static Distribution of(double mean, double[] cells, double cellWidth) {
        int first = 0;
        for (double tail = cells[0]; tail < UNSEEN && first < cells.length - 1; tail += cells[first]) {
            first++;
        }
        int last = cells.length - 1;
        for (double tail = cells[last]; tail < UNSEEN && last > first; tail += cells[last]) {
            last--;
        }
        int perBar = (int) roundUp(Math.max(1, (last - first + 1.0) / (MOST_BARS - 1)));
        int firstBar = first / perBar;
        double[] bars = new double[last / perBar - firstBar + 1];
        for (int cell = 0; cell < cells.length; cell++) {
            bars[Math.max(first, Math.min(last, cell)) / perBar - firstBar] += cells[cell];
        }
        return new Distribution(
                mean,
                tidy(firstBar * cellWidth * perBar),
                tidy(perBar * cellWidth),
                Arrays.stream(bars).mapToObj(bar -> Math.round(bar * 1e6) / 1e6).toList());
    }

    /** The next of 1, 2, 5, 10, 20 and so on, at any scale. */
    public static double roundUp(double width) {
        double decade = Math.pow(10, Math.floor(Math.log10(width)));
        return decade * (width <= decade ? 1 : width <= 2 * decade ? 2 : width <= 5 * decade ? 5 : 10);
    }

    private static double tidy(double value) {
        return new BigDecimal(value, MathContext.DECIMAL32).doubleValue();
    }
}
