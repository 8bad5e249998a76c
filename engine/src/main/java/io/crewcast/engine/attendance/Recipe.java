package io.crewcast.engine.attendance;

/** How to turn history into each worker's habit. */
record Recipe(double pooling, Rhythm rhythm, double slotPooling) {
    /** In days with rounds. A habit is long-lived, since {@link Forecast} weighs the last few days apart from it. */
    static final double HALF_LIFE_DAYS = 32;

    /** For a history too short to choose by. */
    static final Recipe CAUTIOUS = new Recipe(6, Rhythm.NONE, 0);

    Tally tally(Register register, int rounds) {
        return Tally.of(register, rhythm.slots(register.starts()), 0, rounds, HALF_LIFE_DAYS);
    }

    double[][] rates(Tally tally) {
        return tally.rates(pooling, slotPooling);
    }
}
