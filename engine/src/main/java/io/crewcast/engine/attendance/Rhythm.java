package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.WeekSlots;

/**
 * In short, what a site's attendance depends on. {@code weeklyRhythm} has the whole of it. A site whose weekdays and times
 * both matter is TIME_OF_DAY_AND_WEEKEND, whichever its days are. WEEKEND is found only in stored plans.
 */
public enum Rhythm {
    NONE,
    TIME_OF_DAY,
    WEEKEND,
    DAY_OF_WEEK,
    TIME_OF_DAY_AND_WEEKEND;

    static Rhythm of(WeekSlots slots) {
        if (slots.hours().isEmpty()) {
            return slots.byWeekday() ? DAY_OF_WEEK : NONE;
        }
        return slots.byWeekday() ? TIME_OF_DAY_AND_WEEKEND : TIME_OF_DAY;
    }
}
