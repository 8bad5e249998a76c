package io.crewcast.offline.schedule;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.SignedContract;
import io.crewcast.offline.store.CancelledRounds;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.LiveRounds;
import io.crewcast.platform.events.TaskDirections;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's coming rounds, as its workers see them. The schedule and the notices of its changes both come from here. At a shadow site it is empty.
 *
 * @param live the rounds that have opened, which outrank the schedule
 * @param contracts those in force, by worker
 * @param changes to single rounds, by worker
 */
public record Agenda(
        Site site,
        List<Task> tasks,
        Set<Instant> cancelled,
        List<DatedRound> live,
        Map<String, List<SignedContract>> contracts,
        Map<String, List<BookingChange>> changes) {

    static final int MOST_DIRECTIONS = 20;

    /** With the whole crew, and the changes from this time on. */
    static Agenda at(Tx tx, Site site, Instant from) {
        return read(
                tx,
                site,
                Contracts.signedAt(tx, site.id()),
                BookingChanges.between(tx, site.id(), site.dayAt(from), LocalDate.MAX),
                from);
    }

    /** One for each site at which any of these workers is booked, with them alone in it. */
    public static List<Agenda> of(Tx tx, Collection<String> workers, Instant from) {
        Map<String, List<SignedContract>> contracts =
                Contracts.signedBy(tx, workers).stream().collect(Collectors.groupingBy(SignedContract::site));
        Map<String, List<BookingChange>> changes =
                BookingChanges.of(tx, workers, LocalDate.ofInstant(from, ZoneOffset.MIN)).stream()
                        .collect(Collectors.groupingBy(BookingChange::site));
        return Stream.concat(contracts.keySet().stream(), changes.keySet().stream())
                .distinct()
                .sorted()
                .map(site -> read(
                        tx,
                        CatalogueWriter.site(tx, site),
                        contracts.getOrDefault(site, List.of()),
                        changes.getOrDefault(site, List.of()),
                        from))
                .toList();
    }

    private static Agenda read(
            Tx tx, Site site, List<SignedContract> contracts, List<BookingChange> changes, Instant from) {
        if (site.shadow()) {
            return new Agenda(site, List.of(), Set.of(), List.of(), Map.of(), Map.of());
        }
        boolean anyone = !contracts.isEmpty() || !changes.isEmpty();
        return new Agenda(
                site,
                anyone ? Catalogue.tasksAt(tx, site.id()) : List.of(),
                anyone ? unworked(tx, site, from) : Set.of(),
                anyone ? LiveRounds.at(tx, site) : List.of(),
                contracts.stream().collect(Collectors.groupingBy(SignedContract::worker)),
                changes.stream().collect(Collectors.groupingBy(BookingChange::worker)));
    }

    /** A shadow round stays one when its site goes live, and would pay nobody who came. */
    private static Set<Instant> unworked(Tx tx, Site site, Instant from) {
        Set<Instant> starts = new HashSet<>(CancelledRounds.at(tx, site.id()));
        starts.addAll(LiveRounds.inShadow(tx, site.id()));
        starts.addAll(LiveRounds.settledAhead(tx, site.id(), from));
        return starts;
    }

    Agenda with(List<Task> others) {
        return new Agenda(site, others, cancelled, live, contracts, changes);
    }

    /** With the round at this start cancelled. */
    Agenda without(Instant start) {
        Set<Instant> off = new HashSet<>(cancelled);
        off.add(start);
        return new Agenda(site, tasks, off, live, contracts, changes);
    }

    /** For an edit after which the workers of single bookings are told in their own way. */
    Agenda contractsAlone() {
        return new Agenda(
                site,
                tasks,
                cancelled,
                live,
                contracts,
                changes.values().stream()
                        .flatMap(List::stream)
                        .map(change ->
                                change.terms() == null ? change : change.then(BookingStep.TAKEN_OFF, change.at()))
                        .collect(Collectors.groupingBy(BookingChange::worker)));
    }

    Set<String> crew() {
        Set<String> workers = new TreeSet<>(contracts.keySet());
        workers.addAll(changes.keySet());
        return workers;
    }

    /** The live and scheduled rounds of the span, and those of all single bookings after its start, in order. */
    public Stream<DatedRound> rounds(Instant after, Instant upTo) {
        Instant scheduledUpTo = Schedule.existsAt(site) ? upTo : after;
        Stream<DatedRound> later = changes.values().stream()
                .flatMap(List::stream)
                .filter(change -> change.terms() != null)
                .flatMap(change -> change.round(site).stream())
                .filter(round -> startOf(round).isAfter(scheduledUpTo))
                // A live round outlasts its site's schedule, and is listed already.
                .filter(round ->
                        startOf(round).isAfter(upTo) || liveAt(startOf(round)).isEmpty())
                .distinct()
                .sorted(Comparator.comparing(DatedRound::startsAt));
        return Stream.concat(liveOrScheduled(after, upTo), later);
    }

    /** Beyond the last live round, the schedule is worked out only as far as it is read. */
    private Stream<DatedRound> liveOrScheduled(Instant after, Instant upTo) {
        NavigableMap<Instant, DatedRound> near = new TreeMap<>();
        live.stream()
                .filter(round ->
                        startOf(round).isAfter(after) && !startOf(round).isAfter(upTo))
                .forEach(round -> near.put(startOf(round), round));
        Instant reached = near.isEmpty() ? after : near.lastKey();
        SiteCalendar calendar = SiteCalendar.scheduled(site);
        calendar.after(after, reached).forEach(round -> near.putIfAbsent(startOf(round), round));
        return Stream.concat(near.values().stream(), calendar.after(reached, upTo));
    }

    Optional<DatedRound> liveAt(Instant start) {
        return live.stream().filter(round -> startOf(round).equals(start)).findFirst();
    }

    private static Instant startOf(DatedRound round) {
        return round.startsAt().toInstant();
    }

    /** The worker's part in each round, if it has any. Make it once and reuse it. */
    public Function<DatedRound, Optional<ComingRound>> partOf(Worker worker) {
        List<BookingChange> own = changes.getOrDefault(worker.id(), List.of());
        Predicate<WeeklyShift> available = Eligibility.availability(worker);
        List<Map.Entry<SignedContract, Engagement>> signed = contracts.getOrDefault(worker.id(), List.of()).stream()
                .map(contract -> Map.entry(contract, Engagement.of(contract.terms())))
                .toList();
        return round -> {
            Optional<BookingChange> change =
                    own.stream().filter(each -> each.isFor(round)).findFirst();
            boolean offered =
                    change.filter(each -> each.step() == BookingStep.OFFERED).isPresent();
            if (change.filter(BookingChange::replacesContract).isPresent()) {
                return change.filter(single -> single.terms() != null)
                        .flatMap(single -> part(worker, round, Engagement.of(single), null, offered));
            }
            return signed.stream()
                    .filter(any -> available.test(round.weekly()))
                    .flatMap(held -> part(worker, round, held.getValue(), held.getKey(), offered).stream())
                    .findFirst();
        };
    }

    /** Empty if the engagement does not book the worker, or the round has no work for it. */
    private Optional<ComingRound> part(
            Worker worker, DatedRound round, Engagement held, @Nullable SignedContract contract, boolean offered) {
        if (cancelled.contains(startOf(round)) || !held.covers(round, site, worker)) {
            return Optional.empty();
        }
        List<Task> work = tasks.stream()
                .filter(task -> held.contract().qualityByTask().containsKey(task.id())
                        && task.in(round).isPresent())
                .sorted(Comparator.comparing(Task::id))
                .toList();
        if (work.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ComingRound(
                site.id(),
                contract == null ? null : contract.id(),
                startOf(round),
                round.startsAt(),
                round.endsAt(),
                work.stream().map(Task::id).toList(),
                Floor.paidIn(site, round, held.contract()).payment(),
                contract == null ? site.currency() : contract.currency(),
                held.isOff(worker, round),
                contract == null ? held.isAsked() : isPending(contract, round),
                round.shift(),
                RoundId.of(site, round).bookingOf(worker.id()),
                offered,
                directionsTo(work.stream().filter(task -> !task.directions().equals(Directions.NONE))),
                startOf(round).minus(Duration.ofMinutes(site.checkInMinutes())),
                site.checkInRadius() != null));
    }

    /** A round that has opened keeps the contracts that were accepted then. */
    private boolean isPending(SignedContract contract, DatedRound round) {
        return contract.awaitsConsentFor(round)
                && !(contract.askedAgain() && liveAt(startOf(round)).isPresent());
    }

    /** The tasks of the worker's contracts and single bookings. */
    Set<String> tasksOf(String worker) {
        return Stream.concat(
                        contracts.getOrDefault(worker, List.of()).stream().map(SignedContract::terms),
                        changes.getOrDefault(worker, List.of()).stream()
                                .flatMap(change -> Stream.ofNullable(change.terms())))
                .flatMap(terms -> terms.qualityByTask().keySet().stream())
                .collect(Collectors.toSet());
    }

    static List<TaskDirections> directionsTo(Stream<Task> tasks) {
        return tasks.limit(MOST_DIRECTIONS)
                .map(task -> TaskDirections.of(task.id(), task.directions(), null))
                .toList();
    }
}
