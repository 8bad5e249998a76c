package io.crewcast.engine.roster;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.WeeklyShift;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How many workers came to the recent rounds of each weekly shift. */
final class Turnouts {
    private static final int MOST_ROUNDS = 12;
    private static final int LEAST_ROUNDS = 3;
    private static final double DEVIATIONS = 2;

    private final Map<WeeklyShift, List<Integer>> recent = new HashMap<>();

    /** The variance for each worker who usually comes. One shift has too few rounds to show it, so all share it. */
    private final double dispersion;

    /** The rounds are in the order of time. */
    Turnouts(Site site, List<Shift> shifts, List<Screening.PastRound> rounds) {
        for (Screening.PastRound round : rounds) {
            if (round.counted()) {
                recent.computeIfAbsent(
                                slotOf(SiteCalendar.heldAt(site, round.startsAt()), shifts), none -> new ArrayList<>())
                        .add(round.present());
            }
        }
        recent.values().removeIf(all -> all.size() < LEAST_ROUNDS);
        recent.replaceAll((weekly, all) -> all.subList(Math.max(0, all.size() - MOST_ROUNDS), all.size()));
        double squares = 0;
        double expected = 0;
        for (List<Integer> counts : recent.values()) {
            double mean = mean(counts);
            squares += counts.stream()
                    .mapToDouble(count -> (count - mean) * (count - mean))
                    .sum();
            expected += (counts.size() - 1) * mean;
        }
        dispersion = expected == 0 ? 0 : squares / expected;
    }

    Optional<Double> usual(WeeklyShift weekly) {
        return Optional.ofNullable(recent.get(weekly)).map(Turnouts::mean);
    }

    /** Two standard deviations below the usual, and at least one worker. */
    Optional<Integer> nearlyAlways(WeeklyShift weekly) {
        return usual(weekly).map(mean -> (int) Math.max(1, mean - DEVIATIONS * Math.sqrt(dispersion * mean)));
    }

    /** A round that has only a date is that day's shift, if the day has just one. */
    private static WeeklyShift slotOf(DatedRound round, List<Shift> shifts) {
        List<Shift> thatDay =
                shifts.stream().filter(shift -> shift.runsOn(round.day())).toList();
        return thatDay.size() == 1 && round.startsAt().toLocalTime().equals(LocalTime.MIDNIGHT)
                ? new WeeklyShift(round.weekly().day(), thatDay.get(0).id())
                : round.weekly();
    }

    private static double mean(List<Integer> counts) {
        return counts.stream().mapToInt(Integer::intValue).average().orElseThrow();
    }
}
