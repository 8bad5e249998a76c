package io.crewcast.offline.calendar;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.offline.contracts.SignedContract;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A coming round that a worker is booked for.
 *
 * @param contract absent for a single booking
 * @param tasks with several, the worker is given one at the cut-off
 * @param pending the contract, this shift of it, or the single booking awaits the worker's consent
 * @param shift its name, or where the site has no shifts, its start time, like 09:00
 * @param booking the id by which to give it up or hand it over
 * @param offered the worker has offered it to the others, and nobody has taken it yet
 */
public record ComingRound(
        String site,
        @Nullable String contract,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        List<String> tasks,
        Money payment,
        String currency,
        boolean dayOff,
        boolean pending,
        String shift,
        String booking,
        boolean offered) {
    /** Those of a contract's term that start in the span, in order. A site with no schedule has none. */
    static Stream<ComingRound> under(
            SignedContract contract,
            Site site,
            List<Task> work,
            Worker worker,
            List<BookingChange> changes,
            Instant after,
            Instant upTo) {
        Instant first = contract.from() == null
                ? after
                : Collections.max(List.of(
                        after,
                        contract.from().atStartOfDay(site.zone()).toInstant().minusSeconds(1)));
        Contract terms = contract.terms();

        Predicate<WeeklyShift> available = Eligibility.availability(worker);
        return SiteCalendar.scheduled(site)
                .after(first, upTo)
                .takeWhile(round -> contract.until() == null || !round.day().isAfter(contract.until()))
                .filter(round -> terms.holds(round)
                        && available.test(round.weekly())
                        && changes.stream().noneMatch(change -> change.isFor(round) && change.replacesContract()))
                .flatMap(round -> of(
                        site,
                        work,
                        worker,
                        round,
                        Engagement.of(terms),
                        contract,
                        changes.stream()
                                .anyMatch(change -> change.isFor(round) && change.step() == BookingStep.OFFERED)));
    }

    /** For a change that has terms. */
    static Stream<ComingRound> single(BookingChange change, Site site, List<Task> work, Worker worker) {
        return change.round(site).stream()
                .flatMap(round -> of(
                        site, work, worker, round, Engagement.of(change), null, change.step() == BookingStep.OFFERED));
    }

    /** Empty if the round has no work for the worker. */
    private static Stream<ComingRound> of(
            Site site,
            List<Task> work,
            Worker worker,
            DatedRound round,
            Engagement held,
            @Nullable SignedContract contract,
            boolean offered) {
        List<Task> own = work.stream()
                .filter(task -> held.contract().qualityByTask().containsKey(task.id()))
                .toList();
        if (!Eligibility.allows(worker, site, round.day()) || !Task.leaveWorkIn(round, own)) {
            return Stream.empty();
        }
        return Stream.of(new ComingRound(
                site.id(),
                contract == null ? null : contract.id(),
                round.startsAt().toInstant(),
                round.startsAt(),
                round.endsAt(),
                Task.allIn(round, own).stream().map(Task::id).sorted().toList(),
                Floor.paidIn(site, round, held.contract()).payment(),
                contract == null ? site.currency() : contract.currency(),
                held.isOff(worker, round),
                contract == null ? held.isAsked() : contract.awaitsConsentFor(round),
                round.shift(),
                RoundId.of(site, round).bookingOf(worker.id()),
                offered));
    }
}
