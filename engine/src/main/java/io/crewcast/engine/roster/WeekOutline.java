package io.crewcast.engine.roster;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's usual week, as far as it is set, beside what its history suggests.
 *
 * @param guessed whether the site has neither shifts nor a schedule, so that these shifts are guessed from its history
 * @param shifts the site's shifts, or the start times of its schedule as shifts, or the guess
 * @param demand each weekly shift, from Monday on
 */
public record WeekOutline(boolean guessed, List<Shift> shifts, List<WeeklyDemand> demand) {
    /** So that a closed day hides no weekday. */
    private static final int DAYS_READ = 28;

    private static final Duration WORKING_DAY = Duration.ofHours(8);
    private static final LocalTime MORNING = LocalTime.of(9, 0);

    /**
     * What one weekly shift needs, and how many came to it.
     *
     * @param shift the shift's name
     * @param day the weekday on which it starts
     * @param targets the quality that each task wants in it, by the task's id; 0 means no work
     * @param usualTurnout how many workers came to its recent rounds, on average; null with too little history
     * @param guessedTarget a number of workers that nearly all of those rounds reached; null with too little history
     */
    public record WeeklyDemand(
            String shift,
            Weekday day,
            Map<String, Double> targets,
            @Nullable Double usualTurnout,
            @Nullable Integer guessedTarget) {}

    public static WeekOutline of(Site site, List<Task> tasks, Screening history, LocalDate today) {
        List<Shift> shifts = shiftsIn(history.calendar(site), site, today);
        Turnouts turnouts = new Turnouts(site, shifts, history.rounds());
        return new WeekOutline(
                !Schedule.existsAt(site),
                shifts,
                weekly(shifts)
                        .map(each -> new WeeklyDemand(
                                each.shift(),
                                each.day(),
                                tasks.stream().collect(Collectors.toMap(Task::id, task -> targetOf(task, each))),
                                turnouts.usual(each).orElse(null),
                                turnouts.nearlyAlways(each).orElse(null)))
                        .toList());
    }

    /** Those of the site's shifts or its schedule, and no guess. */
    public static List<WeeklyShift> weeklyShifts(Site site, LocalDate today) {
        return weekly(shiftsIn(SiteCalendar.scheduled(site), site, today)).toList();
    }

    private static double targetOf(Task task, WeeklyShift weekly) {
        return Need.in(weekly, task.demand()).map(Need::qualityTarget).orElse(task.qualityTarget());
    }

    private static Stream<WeeklyShift> weekly(List<Shift> shifts) {
        return Stream.of(Weekday.values())
                .flatMap(day -> shifts.stream()
                        .filter(shift -> shift.days().contains(day))
                        .map(shift -> new WeeklyShift(day, shift.id())));
    }

    private static List<Shift> shiftsIn(SiteCalendar calendar, Site site, LocalDate today) {
        if (!site.shifts().isEmpty()) {
            return site.shifts();
        }
        NavigableMap<LocalTime, List<Weekday>> starts = calendar.between(today, today.plusDays(DAYS_READ))
                .limit(SiteCalendar.MOST_ROUNDS)
                .collect(Collectors.groupingBy(
                        round -> round.startsAt().toLocalTime().truncatedTo(ChronoUnit.MINUTES),
                        TreeMap::new,
                        Collectors.mapping(round -> round.weekly().day(), Collectors.toList())));
        boolean scheduled = Schedule.existsAt(site);
        // A history of dates puts each round at midnight, which says nothing of the hours.
        if (!scheduled && starts.keySet().equals(Set.of(LocalTime.MIDNIGHT))) {
            return List.of(shift("daytime", starts.firstEntry().getValue(), MORNING, WORKING_DAY));
        }
        return starts.entrySet().stream()
                .limit(Shift.MOST_AT_A_SITE)
                .map(start -> shift(
                        start.getKey().toString(),
                        start.getValue(),
                        start.getKey(),
                        scheduled ? Duration.ofMinutes(site.roundMinutes()) : guessedLength(start.getKey(), starts)))
                .toList();
    }

    /** A history has only starts. So a shift lasts until the next one, the last as long as the one before, and none beyond a working day. */
    private static Duration guessedLength(LocalTime start, NavigableMap<LocalTime, ?> starts) {
        return Optional.ofNullable(starts.higherKey(start))
                .or(() -> Optional.ofNullable(starts.lowerKey(start)))
                .map(neighbour -> Duration.between(start, neighbour).abs())
                .filter(gap -> gap.compareTo(WORKING_DAY) < 0)
                .orElse(WORKING_DAY);
    }

    private static Shift shift(String name, List<Weekday> days, LocalTime start, Duration length) {
        return new Shift(name, days, start.toString(), start.plus(length).toString());
    }
}
