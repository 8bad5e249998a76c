package io.crewcast.engine.quorum;

import java.util.function.DoubleUnaryOperator;

/** Finds the least price at which a rising margin, which may rise in jumps, is no longer negative. */
final class Crossing {
    /** For an answer that is used as it is. */
    static final double FINE = 1e-8;

    /** For a step of a longer search, or a bound, which holds at any price. */
    static final double COARSE = 1e-4;

    private static final double LOWEST_LOG = -200;
    private static final double HIGHEST_LOG = 200;
    private static final double FIRST_STEP = 0.01;
    private static final int MOST_STEPS = 80;

    private Crossing() {}

    /** Brackets the logarithm of the price outward from the guess, then closes in by the Illinois rule. */
    static double of(DoubleUnaryOperator margin, double guess, double tolerance) {
        DoubleUnaryOperator f = log -> margin.applyAsDouble(Math.exp(log));
        double low = Math.log(guess);
        double high = low;
        double atLow = f.applyAsDouble(low);
        double atHigh = atLow;
        for (double step = FIRST_STEP; atHigh < 0 && high < HIGHEST_LOG; step *= 4) {
            low = high;
            atLow = atHigh;
            high = Math.min(HIGHEST_LOG, high + step);
            atHigh = f.applyAsDouble(high);
        }
        for (double step = FIRST_STEP; atLow >= 0 && low > LOWEST_LOG; step *= 4) {
            high = low;
            atHigh = atLow;
            low = Math.max(LOWEST_LOG, low - step);
            atLow = f.applyAsDouble(low);
        }
        if (atHigh < 0 || atLow >= 0) {
            return Math.exp(atHigh < 0 ? high : low);
        }
        int lastSide = 0;
        for (int step = 0; step < MOST_STEPS && high - low > tolerance; step++) {
            double secant = low + (high - low) * atLow / (atLow - atHigh);
            double next = secant > low && secant < high ? secant : (low + high) / 2;
            double atNext = f.applyAsDouble(next);
            if (atNext > 0 && atNext < tolerance) {
                return Math.exp(next);
            }
            if (atNext >= 0) {
                high = next;
                atHigh = atNext;
                atLow /= lastSide > 0 ? 2 : 1;
                lastSide = 1;
            } else {
                low = next;
                atLow = atNext;
                atHigh /= lastSide < 0 ? 2 : 1;
                lastSide = -1;
            }
        }
        return Math.exp(high);
    }
}
