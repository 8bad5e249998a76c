package io.crewcast.engine.attendance;

/** Moving many attendances together, on the scale of log-odds. */
final class Shifts {
    private static final double LARGEST = 6;
    private static final int MOST_STEPS = 30;
    private static final double SETTLED = 1e-9;

    private Shifts() {}

    static double logOdds(double rate) {
        return Math.log(odds(rate));
    }

    static double odds(double rate) {
        return rate / (1 - rate);
    }

    /** It stays off 0 and 1, where odds could no longer be moved. */
    static double timesOdds(double rate, double factor) {
        double raised = rate * factor;
        return Math.max(SETTLED, Math.min(1 - SETTLED, raised / (raised + (1 - rate))));
    }

    static double rate(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** The shift at which these rates, over these chances, expect the presences that were seen. With no chances, none. */
    static double matching(double[] rates, double[] chances, double presences) {
        if (Tally.sum(chances) == 0) {
            return 0;
        }
        double shift = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double raise = Math.exp(shift);
            double missing = presences;
            double slope = SETTLED;
            for (int i = 0; i < rates.length; i++) {
                double rate = timesOdds(rates[i], raise);
                missing -= chances[i] * rate;
                slope += chances[i] * rate * (1 - rate);
            }
            // Newton's step, cut short where the curve is so flat that it would overshoot.
            double next = Math.max(
                    Math.max(-LARGEST, shift - 1), Math.min(Math.min(LARGEST, shift + 1), shift + missing / slope));
            if (Math.abs(next - shift) < SETTLED) {
                break;
            }
            shift = next;
        }
        return shift;
    }
}
