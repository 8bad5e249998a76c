package io.crewcast.engine.week;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * A named time of day at a site.
 *
 * @param id the shift's name, such as dinner
 * @param days the weekdays on which it starts
 * @param start when it starts by the site's clock, like 18:00
 * @param end when it ends by the site's clock, which is on the next day if it is not after the start
 * @param payFactor what a worker's cost and the hourly floor are multiplied by
 */
public record Shift(String id, List<Weekday> days, String start, String end, double payFactor) {
    public static final int MOST_AT_A_SITE = 100;
    private static final int HIGHEST_FACTOR = 100;

    public Shift {
        Require.id("shift", id);
        days = Require.present("days", days).stream().distinct().sorted().toList();
        if (days.isEmpty()) {
            throw new InvalidInput("days", "is empty, but a shift needs at least one, such as MON");
        }
        start = ClockTime.require("start", start);
        end = ClockTime.require("end", end);
        Require.between("payFactor", Require.positive("payFactor", payFactor), 0, HIGHEST_FACTOR);
    }

    /** At the usual pay. */
    public Shift(String id, List<Weekday> days, String start, String end) {
        this(id, days, start, end, 1);
    }

    /** A site's shifts in the order of their starts. No two may have one name, or start together. */
    public static List<Shift> ofOneSite(List<Shift> shifts) {
        if (shifts.size() > MOST_AT_A_SITE) {
            throw new InvalidInput(
                    "shift", "would be one of " + shifts.size() + ", but a site has at most " + MOST_AT_A_SITE);
        }
        for (int i = 0; i < shifts.size(); i++) {
            shifts.subList(0, i).forEach(shifts.get(i)::requireApartFrom);
        }
        return shifts.stream()
                .sorted(Comparator.comparing(Shift::start).thenComparing(Shift::id))
                .toList();
    }

    /** People write a shift's name in any case, and one that is a time in any form. */
    public static String nameKey(String name) {
        String word = name.strip().toLowerCase(Locale.ROOT);
        // A bare 1 or 2 is the number of a shift.
        boolean mayBeATime = word.length() > 2 && Character.isDigit(word.charAt(0));
        return mayBeATime ? ClockTime.read(word).map(LocalTime::toString).orElse(word) : word;
    }

    public boolean isNamed(String name) {
        return nameKey(id).equals(nameKey(name));
    }

    public LocalTime startTime() {
        return LocalTime.parse(start);
    }

    /** When the clocks do not change. */
    public Duration usualLength() {
        Duration length = Duration.between(startTime(), LocalTime.parse(end));
        return length.compareTo(Duration.ZERO) > 0 ? length : length.plusDays(1);
    }

    public boolean runsOn(LocalDate day) {
        return days.contains(Weekday.of(day.getDayOfWeek()));
    }

    private void requireApartFrom(Shift other) {
        if (isNamed(other.id)) {
            throw new InvalidInput("shift", "is '" + id + "', but the site already has '" + other.id + "'");
        }
        if (start.equals(other.start) && !Collections.disjoint(days, other.days)) {
            throw new InvalidInput(
                    "start",
                    "is " + start + " for both '" + id + "' and '" + other.id
                            + "' on one day, but a site starts one round at a time. Make them one shift with two tasks, or start one a minute later");
        }
    }
}
