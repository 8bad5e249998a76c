package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.roster.Chances;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.worktime.Breach;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Who is open to a new contract, and how likely each worker is to come to the rounds that a plan answers for. */
final class Availability {
    /** About a month of working days. Few return after so long, and when a whole team does, a crew is far too large. */
    private static final int GONE_AFTER_DAYS = 20;

    private final SiteFacts facts;
    private final Attendance attendance;
    private final Map<String, Worker> workers;
    private final Set<String> pinned;
    private final Chances chances;
    private final Workloads workloads;
    private final Screening screening;
    private final Diaries diaries;

    /** By worker, the rule that a contract for every round would break, though the site's rounds alone would not. */
    private final Map<String, Breach> overworked;

    Availability(SiteFacts facts, List<Pin> pins) {
        Site site = facts.site();
        this.facts = facts;
        this.screening = facts.screening();
        this.attendance = facts.attendance(screening);
        this.workloads = facts.workloads(screening);
        SiteCalendar calendar = screening.calendar(site);
        List<DatedRound> ahead = calendar.promisedFrom(facts.from());
        List<DatedRound> working = ahead.stream()
                .filter(round -> Task.leaveWorkIn(round, facts.tasks()))
                .toList();
        this.chances = Chances.of(
                working.isEmpty() ? ahead : working,
                site,
                facts.workers(),
                facts.engagedAt().keySet(),
                attendance);
        this.workers = facts.workers().stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        this.pinned = pins.stream().map(Pin::worker).collect(Collectors.toSet());
        this.diaries = Diaries.forTerm(site, calendar, facts.commitments(), facts.tasks(), facts.from());
        this.overworked = new HashMap<>();
        facts.workers().stream()
                .filter(worker -> !facts.isRostered()
                        && WorkingTime.of(site, worker).setsAnyLimit()
                        && breachOfTheSitesRules(worker.id()).isEmpty())
                .forEach(worker -> diaries.breachBy(worker, everyRound(worker))
                        .ifPresent(breach -> overworked.put(worker.id(), breach)));
    }

    private Availability(Availability same, SiteFacts facts, Chances chances) {
        this.facts = facts;
        this.chances = chances;
        this.screening = same.screening;
        this.attendance = same.attendance;
        this.workloads = same.workloads;
        this.workers = same.workers;
        this.pinned = same.pinned;
        this.diaries = same.diaries;
        this.overworked = same.overworked;
    }

    /** Without the tasks that have no date in a new contract's term, unless that leaves none. They still bear on who was booked in the past. */
    static Availability forTerm(SiteFacts facts, List<Pin> pins) {
        Availability all = new Availability(facts, pins);
        LocalDate last = Term.lastDay(facts.site(), facts.from());
        List<Task> coming = facts.tasks().stream()
                .filter(task -> task.existsBetween(facts.from(), last))
                .toList();
        return coming.isEmpty() ? all : all.within(facts.withTasks(coming), all.chances);
    }

    SiteFacts facts() {
        return facts;
    }

    /** Whether the task has a date among the rounds that the plan answers for. */
    boolean answersFor(Task task) {
        return chances.rounds().stream().map(DatedRound::day).anyMatch(task::existsOn);
    }

    /** For other tasks or contracts, in a part of the rounds. */
    Availability within(SiteFacts posed, Chances part) {
        return new Availability(this, posed, part);
    }

    Diaries diaries() {
        return diaries;
    }

    Worker worker(String id) {
        return requireNonNull(workers.get(id), id);
    }

    /** The site's own rule that the worker would break by holding every round for which it is available. */
    Optional<Breach> breachOfTheSitesRules(String id) {
        return WorkingTime.at(facts.site()).setsAnyLimit()
                ? diaries.breachWithin(worker(id), everyRound(worker(id)))
                : Optional.empty();
    }

    int countOverworked() {
        return overworked.size();
    }

    private Engagement everyRound(Worker worker) {
        Site site = facts.site();
        return Engagement.from(
                facts.from(),
                site,
                new Contract(
                        site.id(),
                        null,
                        worker.id(),
                        Level.HARD,
                        Money.ZERO,
                        0,
                        0,
                        Workload.constant(0),
                        Map.of(),
                        facts.from(),
                        Term.lastDayJudged(site, facts.from())));
    }

    Attendance attendance() {
        return attendance;
    }

    Chances chances() {
        return chances;
    }

    Workloads workloads() {
        return workloads;
    }

    Screening screening() {
        return screening;
    }

    /** The signed contracts that a plan keeps, as they are paid. For past days, one may have outlived its worker or its tasks.
     * Only a roster counts on a contract for some of the shifts.
     */
    List<Contract> signed() {
        Set<String> tasks = facts.tasks().stream().map(Task::id).collect(Collectors.toSet());
        return facts.signed().stream()
                .filter(contract -> workers.containsKey(contract.worker())
                        && !Collections.disjoint(tasks, contract.qualityByTask().keySet()))
                .filter(contract -> facts.isRostered() || contract.shifts().isEmpty())
                .map(contract ->
                        contract.shifts().isEmpty() ? Floor.at(facts.site()).lift(contract) : contract)
                .toList();
    }

    List<Worker> open() {
        return facts.workers().stream()
                .filter(worker -> obstacle(worker.id()).isEmpty())
                .toList();
    }

    /** Why the worker can have no new contract, as the end of a sentence about it. */
    Optional<String> obstacle(String id) {
        Worker worker = workers.get(id);
        if (worker == null || !Eligibility.allows(worker, facts.site(), facts.from())) {
            return Optional.of("may not work at this site on " + facts.from());
        }
        if (facts.engagedAt().containsKey(id)) {
            return Optional.of("holds a contract "
                    + Clashes.inWords(List.of(requireNonNull(facts.engagedAt().get(id)))));
        }
        Breach breach = overworked.get(id);
        if (breach != null) {
            return Optional.of(breach.inWords());
        }
        if (pinned.contains(id)) {
            return Optional.empty();
        }
        int away = attendance.of(id).daysAway();
        if (away >= GONE_AFTER_DAYS) {
            return Optional.of("has not come on the last " + away + " days with rounds");
        }
        if (seemsDormant(id)) {
            return Optional.of("has never come");
        }
        return chances.mean(id) == 0
                ? Optional.of("is away in every round that the plan answers for")
                : Optional.empty();
    }

    /** Whether it never comes is no luck of the day, so a crew of such workers would not even out. */
    boolean seemsDormant(String worker) {
        return attendance.of(worker).dormant() >= 0.5;
    }

    double rate(String worker) {
        return chances.mean(worker);
    }
}
