package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.DatedRound;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A site's rounds, each with its bookings and risks. Make one for each question, since it remembers what it has worked out. */
public final class SiteRoster {
    /** Rounds with the same workers in the same slot have the same risks. */
    private record Lineup(int slot, List<String> engagements) {}

    private final Site site;
    private final SiteCalendar calendar;
    private final Attendance attendance;
    private final List<Task> tasks;
    private final Map<String, Worker> workers;
    private final List<Engagement> engagements;
    private final Set<String> dueElsewhere;

    private final CrewRisk risk;
    private final Map<Lineup, Map<String, Double>> known = new HashMap<>();

    /** Of two engagements that cover a worker's round, the later in the list counts. */
    public SiteRoster(
            Site site,
            SiteCalendar calendar,
            Attendance attendance,
            List<Task> tasks,
            List<Worker> workers,
            List<Engagement> engagements,
            Set<String> dueElsewhere,
            Guarantees guarantees) {
        this.site = site;
        this.calendar = calendar;
        this.attendance = attendance;
        this.tasks = tasks;
        this.workers = workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        this.engagements = engagements.stream()
                .filter(each -> this.workers.containsKey(each.contract().worker()))
                .toList();
        this.dueElsewhere = dueElsewhere;

        this.risk = new CrewRisk(tasks, guarantees);
    }

    public SiteCalendar calendar() {
        return calendar;
    }

    public RosterRound of(DatedRound round) {
        Map<Boolean, List<Engagement>> isOff = crew(round).stream()
                .collect(Collectors.partitioningBy(each -> Eligibility.isOff(worker(each), round.day())));
        List<Engagement> booked = requireNonNull(isOff.get(false));
        Map<String, Double> risks = risks(round, booked);
        return new RosterRound(
                round.startsAt().toInstant(),
                round.endsAt().toInstant(),
                round.startsAt(),
                round.shift(),
                calendar.isGuess(round),
                booked.stream()
                        .map(each -> new RosterRound.Booking(
                                each.bookingOf(round),
                                each.contract().worker(),
                                each.contract().task()))
                        .toList(),
                requireNonNull(isOff.get(true)).stream()
                        .map(each -> each.contract().worker())
                        .toList(),
                tasks.stream()
                        .map(task -> new RosterRound.TaskInRound(
                                task.id(),
                                task.qualityTarget(),
                                requireNonNull(risks.get(task.id())),
                                task.maxShortfallRisk()))
                        .toList());
    }

    /** By task, what the round's risk would be if nobody were off. */
    public Map<String, Double> usualRisks(DatedRound round) {
        return risks(round, crew(round));
    }

    /** The days from this one on that any contracted worker has off, whether or not they have a round. */
    public Stream<LocalDate> daysOffFrom(LocalDate first) {
        return engagements.stream()
                .flatMap(each -> worker(each).daysOff().stream())
                .filter(day -> !day.isBefore(first))
                .distinct()
                .sorted();
    }

    /** In the order of the workers' ids. */
    private List<Engagement> crew(DatedRound round) {
        Map<String, Engagement> latest = new TreeMap<>();
        engagements.stream()
                .filter(each -> each.covers(round, site, worker(each)))
                .forEach(each -> latest.put(each.contract().worker(), each));
        return List.copyOf(latest.values());
    }

    private Map<String, Double> risks(DatedRound round, List<Engagement> expected) {
        Lineup lineup = new Lineup(
                attendance.weeklyRhythm().slots().slotOf(round.startsAt()),
                expected.stream().map(Engagement::id).toList());
        return known.computeIfAbsent(
                lineup,
                first -> risk.of(
                        expected.stream()
                                .map(Engagement::contract)
                                .map(Floor.at(site)::lift)
                                .map(CrewRisk::asPlanned)
                                .toList(),
                        Chances.of(
                                List.of(round),
                                site,
                                expected.stream()
                                        .map(each -> worker(each).withDaysOff(List.of()))
                                        .toList(),
                                dueElsewhere,
                                attendance)));
    }

    private Worker worker(Engagement engagement) {
        return requireNonNull(workers.get(engagement.contract().worker()));
    }
}
