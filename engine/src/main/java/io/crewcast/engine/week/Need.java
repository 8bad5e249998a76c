package io.crewcast.engine.week;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs in some rounds, in place of its own target and budget.
 *
 * @param shift a shift's name, or at a site with a schedule, a start time like 09:00; null for every shift
 * @param day a weekday like FRI, or a date at the site; null for every day
 * @param qualityTarget the quality wanted in those rounds; 0 means no work
 * @param budget the most that one such round should cost, in the site's currency. When it is null, the task's own is
 *     scaled with the target.
 */
public record Need(
        @Nullable String shift,
        @Nullable String day,
        double qualityTarget,
        @Nullable Money budget) {
    private static final int MOST_FOR_A_TASK = 5_000;
    private static final int LARGEST_TARGET = 1_000_000_000;

    /** A date outranks a weekday, and then a named shift outranks none. */
    private static final Comparator<Need> BY_RANK = Comparator.<Need>comparingInt(
                    need -> need.day == null ? 0 : need.namesADate() ? 2 : 1)
            .thenComparing(need -> need.shift != null);

    public static final Need NONE = new Need(null, null, 0, null);

    public Need {
        if (shift != null) {
            Require.id("shift", shift);
        }
        day = day == null ? null : tidyDay(day);
        Require.between("qualityTarget", Require.notNegative("qualityTarget", qualityTarget), 0, LARGEST_TARGET);
        if (budget != null) {
            Require.notNegative("budget", budget);
        }
    }

    /** A task's needs, the highest rank first. Of two for the same rounds, the later counts. */
    public static List<Need> ofOneTask(List<Need> needs) {
        Map<String, Need> latest = new TreeMap<>();
        needs.forEach(need -> latest.put(need.rounds(), need));
        if (latest.size() > MOST_FOR_A_TASK) {
            throw new InvalidInput(
                    "demand", "has " + latest.size() + " rows, but a task has at most " + MOST_FOR_A_TASK);
        }
        return latest.values().stream().sorted(BY_RANK.reversed()).toList();
    }

    /** The first of these that is for the round. */
    public static Optional<Need> in(DatedRound round, List<Need> needs) {
        List<String> days =
                List.of(round.day().toString(), Weekday.of(round.weekday()).name());
        return first(days, round.shift(), needs);
    }

    /** The same on a date that has no demand of its own. */
    public static Optional<Need> in(WeeklyShift weekly, List<Need> needs) {
        return first(List.of(weekly.day().name()), weekly.shift(), needs);
    }

    private static Optional<Need> first(List<String> days, String shift, List<Need> needs) {
        return needs.stream()
                .filter(need -> (need.day == null || days.contains(need.day))
                        && (need.shift == null || need.shift.equals(shift)))
                .findFirst();
    }

    /** The same for two needs that are for the same rounds. */
    public String rounds() {
        return requireNonNullElse(day, "") + "/" + requireNonNullElse(shift, "");
    }

    public Need forShift(String name) {
        return new Need(name, day, qualityTarget, budget);
    }

    public boolean namesADate() {
        return day != null && Character.isDigit(day.charAt(0));
    }

    private static String tidyDay(String day) {
        try {
            List<Weekday> weekdays = Weekday.in(day);
            return weekdays.size() == 1
                    ? weekdays.get(0).name()
                    : LocalDate.parse(day).toString();
        } catch (DateTimeException e) {
            throw new InvalidInput(
                    "day", "is '" + day + "', but must be one weekday such as FRI, or a date such as 2026-12-31");
        }
    }
}
