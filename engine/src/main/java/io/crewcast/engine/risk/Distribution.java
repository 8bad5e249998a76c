package io.crewcast.engine.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** A histogram small enough to store and draw. Bar i covers [from + i·step, from + (i + 1)·step). */
public record Distribution(double mean, double from, double step, List<Double> mass) {
    private static final int MOST_BARS = 40;
    private static final double UNSEEN = 1e-5;

    public Distribution {
        mass = List.copyOf(mass);
    }

    /** Gathers cells into bars. Tails too thin to see join the bars at the ends. */
    static Distribution of(double mean, double[] cells, double cellWidth) {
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
    static double roundUp(double width) {
        double decade = Math.pow(10, Math.floor(Math.log10(width)));
        return decade * (width <= decade ? 1 : width <= 2 * decade ? 2 : width <= 5 * decade ? 5 : 10);
    }

    private static double tidy(double value) {
        return new BigDecimal(value, MathContext.DECIMAL32).doubleValue();
    }
}
