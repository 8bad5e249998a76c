package io.crewcast.engine.calendar;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The list of a site's rounds. As far as its history reaches, they are the rounds that were held. Beyond that they follow
 * its shifts or its schedule, or at a site with neither, the weekdays and times of its last weeks. Closed days have no rounds.
 */
public final class SiteCalendar {
    /** A promise over more days or rounds than these is judged on the first of them. */
    private static final int MOST_DAYS = 366;

    public static final int MOST_ROUNDS = 10_000;

    private final Site site;
    private final @Nullable Schedule schedule;
    private final List<OffsetDateTime> held;
    private final UsualWeek usual;
    private final ZoneId zone;

    private SiteCalendar(Site site, List<OffsetDateTime> starts) {
        this.site = site;
        schedule = Schedule.of(site).orElse(null);
        held = starts.stream().map(start -> localTime(site, start)).toList();
        usual = UsualWeek.of(held);
        // With no zone, a history keeps the clock that it was written in, and so does a guess that continues it.
        zone = site.timeZone() == null && !held.isEmpty()
                ? held.get(held.size() - 1).getOffset()
                : site.zone();
    }

    /** Schedules, shifts and rosters are read in the site's zone, so the rounds that they continue must be too. */
    public static OffsetDateTime localTime(Site site, OffsetDateTime start) {
        return Schedule.existsAt(site) || site.crew() == CrewKind.ROSTERED
                ? site.timeAt(start.toInstant())
                : site.localTime(start);
    }

    /** The round of the history that started at this time. */
    public static DatedRound heldAt(Site site, OffsetDateTime start) {
        OffsetDateTime local = localTime(site, start);
        return site.shifts().isEmpty()
                ? new DatedRound(local, site.localTime(local.plusMinutes(site.roundMinutes())))
                : Schedule.roundAt(site, start.toInstant());
    }

    /** The starts of the rounds that were held are in the order of time. */
    public static SiteCalendar of(Site site, List<OffsetDateTime> held) {
        return new SiteCalendar(site, held);
    }

    /** Only what the schedule says, for those who must not be told a guess. */
    public static SiteCalendar scheduled(Site site) {
        return new SiteCalendar(site, List.of());
    }

    public boolean isGuess(DatedRound round) {
        return schedule == null && (held.isEmpty() || round.startsAt().isAfter(held.get(held.size() - 1)));
    }

    /** From the first day to the last, both inclusive. Like every list here, it is in order, and made only as far as it is read. */
    public Stream<DatedRound> between(LocalDate first, LocalDate last) {
        return between(first, last, Instant.MIN);
    }

    /** The same, going on after a time that was reached. */
    public Stream<DatedRound> between(LocalDate first, LocalDate last, Instant reached) {
        // A held round may be written at another offset than today's, so a day more is searched at each end.
        Instant from = Collections.max(
                List.of(reached, first.minusDays(1).atStartOfDay(zone).toInstant()));
        Instant upTo = last.plusDays(2).atStartOfDay(zone).toInstant();
        return after(Collections.min(List.of(from, upTo)), upTo)
                .filter(round -> !round.day().isBefore(first) && !round.day().isAfter(last));
    }

    /** Those that start after the first time, up to and including the second. */
    public Stream<DatedRound> after(Instant from, Instant upTo) {
        if (held.isEmpty()) {
            return expected(from, upTo).map(this::round);
        }
        Instant first = held.get(0).toInstant();
        Instant last = held.get(held.size() - 1).toInstant();
        Stream<OffsetDateTime> before = schedule == null
                ? Stream.empty()
                : expected(from, Collections.min(List.of(upTo, first.minusSeconds(1))));
        Stream<OffsetDateTime> during = held.stream().filter(start -> isWithin(start, from, upTo));
        return Stream.concat(Stream.concat(before, during), expected(Collections.max(List.of(from, last)), upTo))
                .map(this::round);
    }

    /**
     * The rounds that a promise from this day answers for. If those days have none, its contracts are still signed for
     * some, so it answers for the next week that has any. A site of which nothing is known is taken to have one each day.
     */
    public List<DatedRound> promisedFrom(LocalDate from) {
        LocalDate last = from.plusDays(Math.min(MOST_DAYS, Term.daysPromised(site)) - 1L);
        List<DatedRound> rounds = between(from, last).limit(MOST_ROUNDS).toList();
        if (!rounds.isEmpty()) {
            return rounds;
        }
        return between(from, from.plusDays(MOST_DAYS))
                .findFirst()
                .map(next -> between(next.day(), next.day().plusDays(6)).limit(MOST_ROUNDS))
                .orElseGet(() -> from.datesUntil(last.plusDays(1))
                        .map(day -> round(day.atStartOfDay(zone).toOffsetDateTime())))
                .toList();
    }

    /** The round that would start at this time, whether or not it is on the list. */
    public DatedRound roundAt(Instant start) {
        return round(OffsetDateTime.ofInstant(start, zone));
    }

    private Stream<OffsetDateTime> expected(Instant from, Instant upTo) {
        if (schedule != null) {
            return schedule.starts(from, upTo).map(site::timeAt);
        }
        LocalDate last = LocalDate.ofInstant(upTo, zone);
        return Stream.iterate(
                        LocalDate.ofInstant(from, zone),
                        day -> !held.isEmpty() && !day.isAfter(last),
                        day -> day.plusDays(1))
                .filter(day -> !site.closedOn().contains(day))
                .flatMap(day -> usual.on(day.getDayOfWeek()).stream()
                        .map(time -> day.atTime(time).atZone(zone).toOffsetDateTime())
                        .distinct()
                        .sorted())
                .filter(start -> isWithin(start, from, upTo));
    }

    private DatedRound round(OffsetDateTime start) {
        return heldAt(site, start);
    }

    private static boolean isWithin(OffsetDateTime start, Instant from, Instant upTo) {
        return start.toInstant().isAfter(from) && !start.toInstant().isAfter(upTo);
    }
}
