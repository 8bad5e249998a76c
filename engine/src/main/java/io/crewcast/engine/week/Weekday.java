package io.crewcast.engine.week;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A day of the week, as tables and JSON write it. */
public enum Weekday {
    MON,
    TUE,
    WED,
    THU,
    FRI,
    SAT,
    SUN;

    private static final List<Weekday> ALL = List.of(values());
    private static final Pattern RANGE = Pattern.compile("(?i)\\s*[-–—]\\s*|\\s+(?:to|through|thru)\\s+");
    private static final Pattern SEPARATOR = Pattern.compile("(?i)[,;|/&+\\s]+(?:and\\s+)?");
    private static final Set<String> EVERY_DAY =
            Set.of("daily", "every day", "everyday", "all", "any", "always", "anytime", "*");

    public static Weekday of(DayOfWeek day) {
        return ALL.get(day.getValue() - 1);
    }

    public DayOfWeek dayOfWeek() {
        return DayOfWeek.valueOf(inWords().toUpperCase(Locale.ROOT));
    }

    /** In a sentence, as in Friday. */
    public String inWords() {
        return switch (this) {
            case MON -> "Monday";
            case TUE -> "Tuesday";
            case WED -> "Wednesday";
            case THU -> "Thursday";
            case FRI -> "Friday";
            case SAT -> "Saturday";
            case SUN -> "Sunday";
        };
    }

    /** The days that a text such as {@code Mon-Fri} or {@code monday, Thurs.} names, in order. Empty if any of it is no day. */
    public static List<Weekday> in(String text) {
        if (EVERY_DAY.contains(text.strip().toLowerCase(Locale.ROOT))) {
            return ALL;
        }
        Set<Weekday> days = EnumSet.noneOf(Weekday.class);
        for (String part : SEPARATOR
                .splitAsStream(RANGE.matcher(text.strip()).replaceAll("-"))
                .toList()) {
            String[] names = part.split("-", -1);
            List<Weekday> ends =
                    Stream.of(names).flatMap(name -> named(name).stream()).toList();
            if (ends.size() < names.length || ends.size() > 2) {
                return List.of();
            }
            // A range may run through the weekend, as SAT-TUE does.
            for (Weekday day = ends.get(0);
                    day != ends.get(ends.size() - 1);
                    day = of(day.dayOfWeek().plus(1))) {
                days.add(day);
            }
            days.add(ends.get(ends.size() - 1));
        }
        return List.copyOf(days);
    }

    /** By its first two letters or more, or in the plural. */
    private static Optional<Weekday> named(String text) {
        String word = text.toLowerCase(Locale.ROOT).replace(".", "").replace("weds", "wed");
        return Stream.of(values())
                .filter(day -> word.length() > 1 && (day.inWords().toLowerCase(Locale.ROOT) + "s").startsWith(word))
                .findFirst();
    }
}
