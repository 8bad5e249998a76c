package io.crewcast.engine.roster;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one worker's part in one round differs from what its contract says. Only these are stored, and a later one replaces it.
 *
 * @param day the round's day, as a date at the site
 * @param shift the name of the round's shift; null unless it is a named one. The change follows that shift if it is
 *     moved, as contracts do.
 * @param step what has happened to the booking
 * @param at when the change was made, in UTC
 * @param terms for a single booking, the contract for this round alone; otherwise null
 * @param despiteDayOff whether an operator booked the worker, knowing that it had the day off
 */
public record BookingChange(
        String site,
        String worker,
        Instant startsAt,
        LocalDate day,
        @Nullable String shift,
        BookingStep step,
        Instant at,
        @Nullable Contract terms,
        boolean despiteDayOff) {

    /** With no terms of its own. */
    public static BookingChange of(Site site, DatedRound round, String worker, BookingStep step, Instant at) {
        Instant start = round.startsAt().toInstant();
        boolean named = site.shifts().stream().anyMatch(shift -> shift.id().equals(round.shift()));
        return new BookingChange(
                site.id(), worker, start, site.dayAt(start), named ? round.shift() : null, step, at, null, false);
    }

    public BookingChange on(Contract single, boolean onADayOff) {
        return new BookingChange(site, worker, startsAt, day, shift, step, at, single, onADayOff);
    }

    /** The same booking, one step on. */
    public BookingChange then(BookingStep next, Instant now) {
        return new BookingChange(
                site, worker, startsAt, day, shift, next, now, next.endsIt() ? null : terms, despiteDayOff);
    }

    public boolean isFor(DatedRound round) {
        return shift == null
                ? startsAt.equals(round.startsAt().toInstant())
                : shift.equals(round.shift()) && day.equals(round.day());
    }

    /** Empty if the site's shifts or schedule no longer have it. */
    public Optional<DatedRound> round(Site at) {
        return (Schedule.existsAt(at)
                        ? SiteCalendar.scheduled(at).between(day, day)
                        : Stream.of(Schedule.roundAt(at, startsAt)))
                .filter(this::isFor)
                .findFirst();
    }

    /** Its round after an edit of the site. Where a day has lost some rounds and gained as many, each was moved, in order. */
    public Optional<DatedRound> roundAfter(Site old, Site edited) {
        List<DatedRound> before = SiteCalendar.scheduled(old).between(day, day).toList();
        List<DatedRound> after =
                SiteCalendar.scheduled(edited).between(day, day).toList();
        List<DatedRound> lost = without(before, old, after);
        List<DatedRound> gained = without(after, edited, before);
        return round(edited)
                .or(() -> IntStream.range(0, lost.size())
                        .filter(i -> lost.size() == gained.size() && isFor(lost.get(i)))
                        .mapToObj(gained::get)
                        .findFirst());
    }

    public BookingChange movedTo(Site edited, DatedRound round) {
        BookingChange there = of(edited, round, worker, step, at);
        return terms == null ? there : there.on(terms, despiteDayOff);
    }

    /** Its terms, once they hold. */
    public Optional<Contract> agreed() {
        return Optional.ofNullable(terms).filter(any -> step != BookingStep.ASKED);
    }

    /** Whether the worker's contract, if it has one, no longer decides this round. */
    public boolean replacesContract() {
        return terms != null || step.endsIt();
    }

    private List<DatedRound> without(List<DatedRound> rounds, Site at, List<DatedRound> others) {
        return rounds.stream()
                .filter(round -> others.stream().noneMatch(movedTo(at, round)::isFor))
                .toList();
    }

    /** Some contracts of a site, as these changes of the same site leave them for one round. */
    public static List<Contract> applied(List<BookingChange> changes, DatedRound round, List<Contract> contracts) {
        List<BookingChange> own = changes.stream()
                .filter(change -> change.isFor(round) && change.replacesContract())
                .toList();
        Set<String> replaced = own.stream().map(BookingChange::worker).collect(Collectors.toSet());
        return Stream.concat(
                        contracts.stream().filter(contract -> !replaced.contains(contract.worker())),
                        own.stream().flatMap(change -> change.agreed().stream()))
                .toList();
    }
}
