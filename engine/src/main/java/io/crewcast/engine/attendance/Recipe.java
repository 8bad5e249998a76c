package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.WeeklyRhythm;

/** How to turn history into each worker's habit. */
record Recipe(double pooling, WeeklyRhythm rhythm) {
    /** In days with rounds. A habit is long-lived, since {@link Forecast} weighs the last few days apart from it. */
    static final double HALF_LIFE_DAYS = 32;

    /** For a history too short to choose by. */
    static final Recipe CAUTIOUS = new Recipe(6, WeeklyRhythm.NONE);

    /** What the rounds before this one say of each worker's week. */
    WeekShapes shapes(Register register, int rounds) {
        return new WeekShapes(Tally.of(register, rhythm.slots(), 0, rounds, HALF_LIFE_DAYS), this);
    }
}
