package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Breach;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each worker's booked rounds at all sites around some days, as one site's working-time rules count them: as if everyone
 * came, and with days off, which may be taken back. Another site counts only if it is live, and its rounds open by themselves.
 */
public final class Diaries {
    private final Site site;
    private final SiteCalendar calendar;
    private final LocalDate first;
    private final LocalDate last;
    private final List<Task> tasks;
    private final Map<String, Site> sites = new HashMap<>();
    private final Map<String, List<Engagement>> byWorker;
    private final Map<String, List<BookingChange>> changedHere;
    private final Map<String, List<DatedRound>> rounds = new HashMap<>();

    /** The calendar stands in at a site that has neither shifts nor a schedule. A round in which its tasks have no work books nobody. */
    public Diaries(
            Site site,
            SiteCalendar calendar,
            Commitments commitments,
            List<Task> tasks,
            LocalDate from,
            LocalDate until) {
        this.site = site;
        this.tasks = tasks;
        int reach = WorkingTime.at(site).reachDays();
        first = from.minusDays(reach);
        last = until.plusDays(reach);
        commitments.sites().stream().filter(each -> !each.shadow()).forEach(each -> sites.put(each.id(), each));
        sites.put(site.id(), site);
        this.calendar = Schedule.existsAt(site) ? SiteCalendar.scheduled(site) : calendar;
        changedHere = commitments.changes().stream()
                .filter(change -> change.site().equals(site.id()) && change.replacesContract())
                .collect(Collectors.groupingBy(BookingChange::worker));
        byWorker = commitments
                .bookings()
                .filter(each -> each.contract().runsBetween(first, last)
                        && sites.containsKey(each.contract().site()))
                .collect(Collectors.groupingBy(each -> each.contract().worker()));
    }

    /** For the term of a contract that starts on this day. */
    public static Diaries forTerm(
            Site site, SiteCalendar calendar, Commitments commitments, List<Task> tasks, LocalDate from) {
        return new Diaries(site, calendar, commitments, tasks, from, Term.lastDayJudged(site, from));
    }

    /** For the offers of one round. */
    public static Diaries around(DatedRound round, Site site, Commitments commitments, List<Task> tasks) {
        return new Diaries(site, SiteCalendar.scheduled(site), commitments, tasks, round.day(), round.day());
    }

    public List<Stint> of(Worker worker) {
        return stints(worker, byWorker.getOrDefault(worker.id(), List.of()));
    }

    /** The site's own rounds between these days. */
    public List<DatedRound> roundsBetween(LocalDate from, LocalDate until) {
        return roundsAt(site).stream()
                .filter(round -> !round.day().isBefore(from) && !round.day().isAfter(until))
                .toList();
    }

    /** The rule that the worker would break with this contract here, apart from the rounds here that it holds already or has left. */
    public Optional<Breach> breachBy(Worker worker, Engagement proposed) {
        List<Stint> added = new ArrayList<>(
                stints(worker, List.of(proposed.less(changedHere.getOrDefault(worker.id(), List.of())))));
        added.removeAll(Set.copyOf(here(worker)));
        return WorkingTime.of(site, worker).breach(added, of(worker));
    }

    /** Whether what the worker holds here breaks a rule, and does so because of its rounds at other sites. */
    public boolean isCrowdedOut(Worker worker, Engagement held) {
        List<Stint> own = stints(worker, List.of(held.less(changedHere.getOrDefault(worker.id(), List.of()))));
        List<Stint> elsewhere = new ArrayList<>(of(worker));
        here(worker).forEach(elsewhere::remove);
        WorkingTime rules = WorkingTime.of(site, worker);
        return rules.breach(own, elsewhere).isPresent()
                && rules.breach(own, List.of()).isEmpty();
    }

    /** The site's own rule that one contract would break by itself. */
    public Optional<Breach> breachWithin(Worker worker, Engagement proposed) {
        return WorkingTime.at(site).breach(stints(worker, List.of(proposed)), List.of());
    }

    /** The rule that an offer of this round would break, for a worker who has also been given these. */
    public Optional<Breach> breachByOffer(Worker worker, Stint offered, List<Stint> assigned) {
        return bindOffers(site, worker)
                ? WorkingTime.of(site, worker).breach(offered, besides(offered, worker, assigned))
                : Optional.empty();
    }

    /** What one of the site's rounds would come on top of, for a worker who has also been given these. */
    public List<Stint> besides(Stint offered, Worker worker, List<Stint> assigned) {
        List<Stint> bookings = new ArrayList<>(of(worker));
        // Its own booking for this round is no obstacle, though one for the same hours at another site is.
        if (here(worker).contains(offered)) {
            bookings.remove(offered);
        }
        List<Stint> others = new ArrayList<>(assigned);
        bookings.stream()
                .filter(booked -> assigned.stream().noneMatch(booked::overlaps))
                .forEach(others::add);
        return others;
    }

    public List<Stint> singlesHere(Worker worker) {
        return stints(
                worker,
                engagedHere(worker).filter(each -> each.single() != null).toList());
    }

    /** Whether an offer must be held against the worker's other rounds. A call-in may reach a worker who is booked at another site just then. */
    public static boolean bindOffers(Site site, Worker worker) {
        return site.callIns() || bind(site, worker);
    }

    /** Whether a contract for this worker must be held against its other rounds. */
    public static boolean bind(Site site, Worker worker) {
        return site.crew() == CrewKind.ROSTERED || WorkingTime.of(site, worker).setsAnyLimit();
    }

    private List<Stint> here(Worker worker) {
        return stints(worker, engagedHere(worker).toList());
    }

    private Stream<Engagement> engagedHere(Worker worker) {
        return byWorker.getOrDefault(worker.id(), List.of()).stream()
                .filter(each -> each.contract().site().equals(site.id()));
    }

    private List<Stint> stints(Worker worker, List<Engagement> engagements) {
        if (engagements.isEmpty()) {
            return List.of();
        }
        Predicate<WeeklyShift> available = Eligibility.availability(worker);
        List<Stint> stints = new ArrayList<>();
        engagements.stream()
                .collect(Collectors.groupingBy(
                        each -> requireNonNull(sites.get(each.contract().site()))
                                .id(),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((id, held) -> {
                    Site there = requireNonNull(sites.get(id));
                    roundsAt(there).stream()
                            .filter(round -> held.stream()
                                    .anyMatch(each -> each.covers(round, there, worker) && each.fits(round, available)))
                            .forEach(round -> stints.add(Stint.of(round, site)));
                });
        return stints;
    }

    private List<DatedRound> roundsAt(Site there) {
        return rounds.computeIfAbsent(
                there.id(),
                id -> (id.equals(site.id())
                                ? calendar.between(first, last).filter(round -> Task.leaveWorkIn(round, tasks))
                                : SiteCalendar.scheduled(there).between(first, last))
                        .limit(SiteCalendar.MOST_ROUNDS)
                        .toList());
    }
}
