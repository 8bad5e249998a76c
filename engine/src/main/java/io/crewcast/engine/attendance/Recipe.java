package io.crewcast.engine.attendance;

/**
 * How to turn history into rates.
 *
 * @param halfLifeDays infinite when old days count as much as new ones
 */
record Recipe(double halfLifeDays, double pooling, Rhythm rhythm, double slotPooling) {
    /** For a history too short to choose by. */
    static final Recipe CAUTIOUS = new Recipe(Double.POSITIVE_INFINITY, 6, Rhythm.NONE, 0);

    Tally tally(Register register, int rounds) {
        return Tally.of(register, rhythm.slots(register.starts()), 0, rounds, halfLifeDays);
    }

    double[][] rates(Tally tally) {
        return tally.rates(pooling, slotPooling);
    }

    Recipe withoutRecency() {
        return new Recipe(Double.POSITIVE_INFINITY, pooling, rhythm, slotPooling);
    }
}
