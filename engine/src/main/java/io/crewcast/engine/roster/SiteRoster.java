package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A site's rounds, each with its bookings and risks. Make one for each question. */
public final class SiteRoster {

    private final Site site;
    private final SiteCalendar calendar;
    private final Commitments commitments;
    private final RoundRisks risks;
    private final Set<Instant> cancelled;
    private final TaskDates dates;
    private final List<Engagement> engagements;
    private final Map<String, Predicate<WeeklyShift>> available = new HashMap<>();

    /** With no round cancelled. */
    public SiteRoster(SiteCalendar calendar, Commitments commitments, RoundRisks risks) {
        this(calendar, commitments, risks, Set.of());
    }

    /** The commitments are the site's own. Of two engagements that cover a worker's round, the later counts. */
    public SiteRoster(SiteCalendar calendar, Commitments commitments, RoundRisks risks, Set<Instant> cancelled) {
        this.cancelled = cancelled;
        this.site = risks.site();
        this.calendar = calendar;
        this.commitments = commitments;
        this.risks = risks;
        this.dates = new TaskDates(risks.tasks());
        Function<Worker, List<String>> closed = Eligibility.closedTasks(risks.tasks());
        this.engagements = commitments
                .bookings()
                .filter(each -> risks.workers().containsKey(each.worker()))
                // A contract is narrowed as a task closes to its worker. A single booking is not.
                .flatMap(each -> each.single() == null
                        ? Stream.of(each.asAgreed())
                        : Eligibility.without(each.contract(), closed.apply(worker(each))).map(each::on).stream())
                .toList();
    }

    public SiteCalendar calendar() {
        return calendar;
    }

    public RoundRisks risks() {
        return risks;
    }

    public List<BookingChange> changes() {
        return commitments.changes();
    }

    /** The same, if each contract that has not lapsed by this day were renewed as it is. */
    public SiteRoster onceRenewed(LocalDate today) {
        Map<String, Engagement> latest = new HashMap<>();
        commitments.engagements().forEach(each -> latest.put(each.worker(), each));
        List<Engagement> renewed = commitments.engagements().stream()
                .map(each -> each.equals(latest.get(each.worker()))
                                && each.contract().runsBetween(today, null)
                        ? each.on(each.contract().endingOn(LocalDate.MAX))
                        : each)
                .toList();
        return new SiteRoster(
                calendar, new Commitments(renewed, commitments.sites(), commitments.changes()), risks, cancelled);
    }

    public RosterRound of(DatedRound round) {
        RoundId id = RoundId.of(site, round);
        Function<Engagement, RosterRound.Booking> booking = each -> new RosterRound.Booking(
                id.bookingOf(each.worker()), each.worker(), each.contract().task());
        Collection<Engagement> crew = holders(round).values();
        List<Engagement> booked = expectedAmong(crew, round);
        List<RosterRound.TaskInRound> tasks = risks.of(round, booked);
        return new RosterRound(
                round.startsAt().toInstant(),
                round.endsAt().toInstant(),
                round.startsAt(),
                round.shift(),
                calendar.isGuess(round),
                booked.stream().map(booking).toList(),
                crew.stream()
                        .filter(each -> isAway(each, round))
                        .map(Engagement::worker)
                        .toList(),
                crew.stream()
                        .filter(each -> each.isAsked() && !isAway(each, round))
                        .map(booking)
                        .toList(),
                tasks,
                tasks.stream().anyMatch(RosterRound.TaskInRound::exceedsItsLimit));
    }

    /** False for a round that was cancelled, or in which no task has any work. Such a round does not open. */
    public boolean hasWork(DatedRound round) {
        return !cancelled.contains(round.startsAt().toInstant()) && Task.leaveWorkIn(round, risks.tasks());
    }

    /** By worker, in the order of their ids. Some may be away, or not have answered yet. */
    public Map<String, Engagement> holders(DatedRound round) {
        Map<String, Engagement> latest = new TreeMap<>();
        engagements.stream()
                .filter(each -> each.covers(round, site, worker(each)) && dates.giveWork(each.contract(), round.day()))
                .forEach(each -> latest.put(each.worker(), each));
        return latest;
    }

    /** The worker's contract, if it names the round, even where a change has taken that round out of it. */
    public Optional<Contract> signedFor(Worker worker, DatedRound round) {
        return commitments.engagements().stream()
                .filter(each ->
                        each.worker().equals(worker.id()) && each.asAgreed().covers(round, site, worker))
                .map(each -> each.contract().asAgreed())
                .reduce((earlier, later) -> later);
    }

    /** Those whom the round's risk counts on. */
    public List<Engagement> expected(DatedRound round) {
        return expectedAmong(holders(round).values(), round);
    }

    public boolean isAway(Engagement held, DatedRound round) {
        return held.isOff(worker(held), round) || !fits(held, round);
    }

    /** By task, what the round's risks would be if nobody had the day off. */
    public Map<String, Double> usualRisks(DatedRound round) {
        List<Engagement> crew = holders(round).values().stream()
                .filter(each -> !each.isAsked() && fits(each, round))
                .toList();
        return risks.of(round, crew).stream()
                .collect(Collectors.toMap(RosterRound.TaskInRound::task, RosterRound.TaskInRound::shortfallRisk));
    }

    /** The days from this one on that any booked worker has off, whether or not they have a round. */
    public Stream<LocalDate> daysOffFrom(LocalDate first) {
        return engagements.stream()
                .flatMap(each -> worker(each).daysOff().stream())
                .filter(day -> !day.isBefore(first))
                .distinct()
                .sorted();
    }

    public List<Engagement> expectedAmong(Collection<Engagement> crew, DatedRound round) {
        return crew.stream()
                .filter(each -> !each.isAsked() && !isAway(each, round))
                .toList();
    }

    private boolean fits(Engagement held, DatedRound round) {
        return held.fits(round, available.computeIfAbsent(held.worker(), id -> Eligibility.availability(worker(held))));
    }

    private Worker worker(Engagement engagement) {
        return requireNonNull(risks.workers().get(engagement.worker()));
    }
}
