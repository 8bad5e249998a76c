package io.crewcast.engine.calendar;

import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.stream.Stream;

/** How weekdays are written. */
public final class Weekdays {
    private Weekdays() {}

    /** In tables and in JSON, as in FRI. */
    public static String code(DayOfWeek day) {
        return day.name().substring(0, 3);
    }

    public static DayOfWeek coded(String code) {
        return Stream.of(DayOfWeek.values())
                .filter(day -> code(day).equals(code))
                .findFirst()
                .orElseThrow();
    }

    /** In a sentence, as in Friday. */
    public static String name(DayOfWeek day) {
        return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }
}
