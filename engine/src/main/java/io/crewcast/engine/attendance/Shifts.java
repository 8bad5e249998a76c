package io.crewcast.engine.attendance;

import io.crewcast.engine.risk.Scenario;

/** Moving many attendances together, on the scale of log-odds. */
final class Shifts {
    private static final double LARGEST = 6;
    private static final int HALVINGS = 18;

    private Shifts() {}

    static double logOdds(double rate) {
        return Math.log(rate / (1 - rate));
    }

    static double rate(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    static double apply(double rate, double shift) {
        return new Scenario(1, shift).attendance(rate);
    }

    /** The shift at which these rates, over these chances, expect the presences that were seen. With no chances, none. */
    static double matching(double[] rates, double[] chances, double presences) {
        if (Tally.sum(chances) == 0) {
            return 0;
        }
        double low = -LARGEST;
        double high = LARGEST;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            double expected = 0;
            for (int i = 0; i < rates.length; i++) {
                expected += chances[i] * apply(rates[i], middle);
            }
            if (expected < presences) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
