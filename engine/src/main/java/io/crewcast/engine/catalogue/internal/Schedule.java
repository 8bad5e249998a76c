package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.week.ClockTime;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * When a site's rounds start: its shifts or its cron expressions, read in its time zone, on the days when it is open.
 *
 * <p>A time that the clocks repeat starts one round, at its first coming. One that they skip starts its round as much later
 * as they moved, or as much earlier if that would be on another day. Only a schedule for every hour follows the real hours.
 */
public final class Schedule {
    /** No change of the clocks makes a shift longer by more. */
    private static final Duration CLOCK_CHANGE = Duration.ofHours(2);

    private final List<? extends WallTimes> times;
    private final Site site;
    private final ZoneId zone;
    private final Set<LocalDate> closed;
    private final Duration longest;

    private Schedule(List<? extends WallTimes> times, Site site) {
        this.times = times;
        this.site = site;
        this.zone = site.zone();
        this.closed = Set.copyOf(site.closedOn());
        this.longest = site.shifts().stream()
                .map(shift -> shift.usualLength().plus(CLOCK_CHANGE))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ofMinutes(site.roundMinutes()));
    }

    /** Whether the site's rounds open by themselves. */
    public static boolean existsAt(Site site) {
        return site.schedule() != null || !site.shifts().isEmpty();
    }

    /** Whether the site has a schedule, and none of its rounds starts at this time. */
    public static boolean lacks(Site site, Instant start) {
        return of(site).filter(schedule -> !schedule.next(start.minusSeconds(1)).equals(start))
                .isPresent();
    }

    /** Whether two versions of a site have the same settings for when their rounds start and end. */
    public static boolean sameRounds(Site was, Site is) {
        return Objects.equals(was.schedule(), is.schedule())
                && was.shifts().equals(is.shifts())
                && was.zone().equals(is.zone())
                && was.closedOn().equals(is.closedOn())
                && was.roundMinutes() == is.roundMinutes();
    }

    /**
     * The round that starts at this time, whether or not it is scheduled. It belongs to the nearest shift that it opens
     * within the check-in or the first half of. A date with no time means that day's shift, if it has only one.
     */
    public static DatedRound roundAt(Site site, Instant start) {
        OffsetDateTime local = site.timeAt(start);
        List<DatedRound> near = Stream.of(-1, 0, 1)
                .map(local.toLocalDate()::plusDays)
                .flatMap(day -> site.shifts().stream()
                        .filter(shift -> shift.runsOn(day))
                        .flatMap(shift -> round(site, shift, day)))
                .toList();
        List<DatedRound> thatDay = near.stream()
                .filter(round -> round.day().equals(local.toLocalDate()))
                .toList();
        return near.stream()
                .filter(round -> !local.isBefore(round.startsAt().minusMinutes(site.checkInMinutes()))
                        && local.isBefore(round.startsAt().plus(round.length().dividedBy(2))))
                .min(Comparator.comparing(
                        round -> Duration.between(round.startsAt(), local).abs()))
                .map(round -> new DatedRound(local, round.endsAt(), round.shift(), round.payFactor()))
                .or(() -> thatDay.stream()
                        .filter(only ->
                                thatDay.size() == 1 && local.toLocalTime().equals(LocalTime.MIDNIGHT))
                        .map(only -> new DatedRound(local, local.plus(only.length()), only.shift(), only.payFactor()))
                        .findFirst())
                .orElseGet(() -> new DatedRound(local, site.timeAt(start.plusSeconds(60L * site.roundMinutes()))));
    }

    /** The name by which a site's rounds know the shift that someone has written so. */
    public static Optional<String> shiftNamed(Site site, String written) {
        return site.shifts().isEmpty()
                ? ClockTime.read(written).map(LocalTime::toString)
                : site.shifts().stream()
                        .filter(shift -> shift.isNamed(written))
                        .map(Shift::id)
                        .findFirst();
    }

    /** The same, or an error that lists the site's shifts. */
    public static String requireShift(Site site, String field, String written) {
        return shiftNamed(site, written)
                .orElseThrow(() -> new InvalidInput(
                        field,
                        "is '" + written + "', but site '" + site.id() + "' has "
                                + (site.shifts().isEmpty()
                                        ? "no shifts. Add them first, or name a start time such as 09:00"
                                        : "only "
                                                + site.shifts().stream()
                                                        .map(Shift::id)
                                                        .collect(Collectors.joining(", ")))));
    }

    /** The need, with its shift named as the site's rounds name it. */
    public static Need fitted(Site site, Need need) {
        String shift = need.shift();
        return shift == null ? need : need.forShift(requireShift(site, "shift", shift));
    }

    private static Stream<DatedRound> round(Site site, Shift shift, LocalDate day) {
        LocalDateTime start = day.atTime(shift.startTime());
        Instant end = start.plus(shift.usualLength()).atZone(site.zone()).toInstant();
        // A short shift that starts in a skipped hour would end before it began.
        return starts(site.zone(), false, start).stream()
                .map(first -> new DatedRound(
                        site.timeAt(first),
                        site.timeAt(end.isAfter(first) ? end : first.plus(shift.usualLength())),
                        shift.id(),
                        shift.payFactor()));
    }

    /** Empty for a site whose rounds an operator opens. Throws {@link InvalidInput} if the expression is not cron. */
    public static Optional<Schedule> of(Site site) {
        if (!site.shifts().isEmpty()) {
            return Optional.of(
                    new Schedule(site.shifts().stream().map(WallTimes::startsOf).toList(), site));
        }
        String cron = site.schedule();
        try {
            return cron == null
                    ? Optional.empty()
                    : Optional.of(new Schedule(
                            Stream.of(cron.split(";", -1))
                                    .map(one -> new Cron(one.strip()))
                                    .toList(),
                            site));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    "schedule",
                    "is '" + cron + "', but must be five cron fields, such as '0 18-21 * * *' (" + e.getMessage()
                            + ")");
        }
    }

    /** The starts after {@code from}, up to and including {@code to}. */
    public List<Instant> between(Instant from, Instant to) {
        return starts(from, to).toList();
    }

    /** The same, worked out only as far as they are read. */
    public Stream<Instant> starts(Instant from, Instant to) {
        return Stream.iterate(next(from), start -> !start.isAfter(to), this::next);
    }

    /** The rounds of those starts. */
    public Stream<DatedRound> rounds(Instant from, Instant to) {
        return starts(from, to).map(start -> roundAt(site, start));
    }

    /** Whether a round of this schedule that starts in the span, from its first instant on, overlaps such a round of the other. */
    boolean overlaps(Schedule other, Predicate<DatedRound> such, Instant from, Instant before) {
        Instant ours = next(from.minusSeconds(1));
        while (ours.isBefore(before)) {
            DatedRound own = roundAt(site, ours);
            if (other.rounds(ours.minus(other.longest), own.endsAt().toInstant())
                    .filter(such)
                    .anyMatch(own::overlaps)) {
                return true;
            }
            Instant theirs = other.next(ours.minus(other.longest));
            ours = theirs.isBefore(before.plus(longest))
                    ? next(Collections.max(List.of(ours, theirs.minus(longest))))
                    : before;
        }
        return false;
    }

    /** The end of time, if there is no later start. */
    private Instant next(Instant after) {
        return times.stream()
                .map(each -> next(each, after))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private Instant next(WallTimes wall, Instant after) {
        Instant best = Instant.MAX;
        // Around a change of the clocks, the order of local times is not that of the starts.
        LocalDateTime enough = LocalDateTime.MAX;
        Optional<LocalDateTime> local =
                wall.after(LocalDateTime.ofInstant(after, zone).minus(changeAround(after)));
        for (; local.isPresent() && local.get().isBefore(enough); local = wall.after(local.get())) {
            for (Instant start : closed.contains(local.get().toLocalDate())
                    ? List.<Instant>of()
                    : starts(zone, wall.everyHour(), local.get())) {
                if (start.isAfter(after) && start.isBefore(best)) {
                    best = start;
                    enough = LocalDateTime.ofInstant(start, zone).plus(changeAround(start));
                }
            }
        }
        return best;
    }

    private static List<Instant> starts(ZoneId zone, boolean everyHour, LocalDateTime local) {
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null || everyHour) {
            return zone.getRules().getValidOffsets(local).stream()
                    .map(local::toInstant)
                    .toList();
        }
        // Where a whole day is skipped, neither is on that day.
        return Stream.of(local.toInstant(change.getOffsetBefore()), local.toInstant(change.getOffsetAfter()))
                .filter(start -> LocalDate.ofInstant(start, zone).equals(local.toLocalDate()))
                .limit(1)
                .toList();
    }

    /** How far the clocks move within a day of this time. */
    private Duration changeAround(Instant time) {
        IntUnaryOperator offset = days ->
                zone.getRules().getOffset(time.plus(Duration.ofDays(days))).getTotalSeconds();
        return Duration.ofSeconds(Math.abs(offset.applyAsInt(1) - offset.applyAsInt(-1)));
    }
}
