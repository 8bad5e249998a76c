package io.crewcast.engine.week;

/** A shift on one weekday. */
public record WeeklyShift(Weekday day, String shift) {

    /** Like FRI dinner. */
    @Override
    public String toString() {
        return day + " " + shift;
    }
}
