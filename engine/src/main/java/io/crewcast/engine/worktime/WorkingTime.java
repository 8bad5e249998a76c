package io.crewcast.engine.worktime;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that one site holds one worker to. Each looks only at what a new round adds, so an old breach bars nothing else. */
public record WorkingTime(
        @Nullable Double maxHoursPerWeek,
        @Nullable Double minRestHours,
        @Nullable Integer maxDaysInARow) {
    static final double HOUR = 3600;

    /** A week, and a round that runs into it. */
    private static final int LEAST_REACH_DAYS = 15;

    public static WorkingTime at(Site site) {
        return new WorkingTime(site.maxHoursPerWeek(), site.minRestHours(), site.maxDaysInARow());
    }

    public static WorkingTime of(Site site, Worker worker) {
        Double lower = Stream.of(site.maxHoursPerWeek(), worker.maxHoursPerWeek())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        return new WorkingTime(lower, site.minRestHours(), site.maxDaysInARow());
    }

    public boolean setsAnyLimit() {
        return maxHoursPerWeek != null || minRestHours != null || maxDaysInARow != null;
    }

    /** No rule looks further from a round than this many days. */
    public int reachDays() {
        return Math.max(LEAST_REACH_DAYS, requireNonNullElse(maxDaysInARow, 0) + 1);
    }

    /** The first rule that this round would break, on top of the worker's others. */
    public Optional<Breach> breach(Stint added, List<Stint> others) {
        return onePlaceAtATime(added, others)
                .or(() -> hoursInAWeek(added, others))
                .or(() -> restBetweenDays(added, others))
                .or(() -> daysInARow(added, others));
    }

    /** Every rule that it would break. */
    public List<Breach> breaches(Stint added, List<Stint> others) {
        return Stream.of(
                        onePlaceAtATime(added, others),
                        hoursInAWeek(added, others),
                        restBetweenDays(added, others),
                        daysInARow(added, others))
                .flatMap(Optional::stream)
                .toList();
    }

    /** What these come to in the week in which a day lies. */
    public static double hoursInTheWeekOf(LocalDate day, List<Stint> stints) {
        return secondsInWeek(day.with(DayOfWeek.MONDAY).toEpochDay(), stints) / HOUR;
    }

    /** The first that several rounds would break, taken one after another. */
    public Optional<Breach> breach(List<Stint> added, List<Stint> others) {
        List<Stint> held = new ArrayList<>(others);
        for (Stint stint : added) {
            Optional<Breach> breach = breach(stint, held);
            if (breach.isPresent()) {
                return breach;
            }
            held.add(stint);
        }
        return Optional.empty();
    }

    private static Optional<Breach> onePlaceAtATime(Stint added, List<Stint> others) {
        for (Stint other : others) {
            if (added.overlaps(other)) {
                return broken(Breach.Rule.ONE_PLACE_AT_A_TIME, 2, 1, added.day());
            }
        }
        return Optional.empty();
    }

    private Optional<Breach> hoursInAWeek(Stint added, List<Stint> others) {
        if (maxHoursPerWeek == null) {
            return Optional.empty();
        }
        long seconds = added.seconds() + secondsInWeek(added.monday(), others);
        return seconds > Math.round(maxHoursPerWeek * HOUR)
                ? broken(Breach.Rule.MAX_HOURS_PER_WEEK, seconds / HOUR, maxHoursPerWeek, added.monday())
                : Optional.empty();
    }

    /** A break between two rounds of one day needs no rest. */
    private Optional<Breach> restBetweenDays(Stint added, List<Stint> others) {
        if (minRestHours == null) {
            return Optional.empty();
        }
        for (Stint other : others) {
            long rest = Math.max(added.start() - other.end(), other.start() - added.end());
            if (other.day() != added.day() && rest < Math.round(minRestHours * HOUR)) {
                return broken(
                        Breach.Rule.MIN_REST_HOURS, rest / HOUR, minRestHours, Math.max(added.day(), other.day()));
            }
        }
        return Optional.empty();
    }

    private Optional<Breach> daysInARow(Stint added, List<Stint> others) {
        if (maxDaysInARow == null || worksOn(added.day(), others)) {
            return Optional.empty();
        }
        long first = added.day();
        while (worksOn(first - 1, others)) {
            first--;
        }
        long last = added.day();
        while (worksOn(last + 1, others)) {
            last++;
        }
        return last - first >= maxDaysInARow
                ? broken(Breach.Rule.MAX_DAYS_IN_A_ROW, (double) (last - first + 1), maxDaysInARow, first)
                : Optional.empty();
    }

    static long secondsInWeek(long monday, List<Stint> stints) {
        long seconds = 0;
        for (Stint stint : stints) {
            seconds += stint.monday() == monday ? stint.seconds() : 0;
        }
        return seconds;
    }

    private static boolean worksOn(long day, List<Stint> stints) {
        return stints.stream().anyMatch(stint -> stint.day() == day);
    }

    private static Optional<Breach> broken(Breach.Rule rule, double amount, double limit, long day) {
        return Optional.of(new Breach(rule, amount, limit, LocalDate.ofEpochDay(day)));
    }
}
