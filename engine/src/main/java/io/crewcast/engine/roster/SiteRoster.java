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
import io.crewcast.engine.contracts.PlannedContract;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A site's rounds, each with its bookings and risks. Make one for each question. */
public final class SiteRoster {
    /** A contract as it is paid, in the two forms that each of its rounds needs. */
    private record Priced(PlannedContract contract, KnownRisks.Terms terms) {}

    private final Site site;
    private final SiteCalendar calendar;
    private final Attendance attendance;
    private final List<Task> tasks;
    private final Map<String, Worker> workers;
    private final List<Engagement> engagements;
    private final Set<String> dueElsewhere;

    private final CrewRisk risk;
    private final Guarantees guarantees;
    private final KnownRisks known;
    private final Map<String, Priced> priced = new HashMap<>();

    /** Of two engagements that cover a worker's round, the later in the list counts. */
    public SiteRoster(
            Site site,
            SiteCalendar calendar,
            Attendance attendance,
            List<Task> tasks,
            List<Worker> workers,
            List<Engagement> engagements,
            Set<String> dueElsewhere,
            Guarantees guarantees,
            KnownRisks known) {
        this.site = site;
        this.calendar = calendar;
        this.attendance = attendance;
        this.tasks = tasks.stream().sorted(Comparator.comparing(Task::id)).toList();
        this.workers = workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        this.engagements = engagements.stream()
                .filter(each -> this.workers.containsKey(each.contract().worker()))
                .toList();
        this.dueElsewhere = dueElsewhere;

        this.guarantees = guarantees;
        this.known = known;
        this.risk = new CrewRisk(tasks, guarantees);
    }

    public SiteCalendar calendar() {
        return calendar;
    }

    public RosterRound of(DatedRound round) {
        Map<Boolean, List<Engagement>> isOff = crew(round).stream()
                .collect(Collectors.partitioningBy(each -> Eligibility.isOff(worker(each), round.day())));
        List<Engagement> booked = requireNonNull(isOff.get(false));
        double[] risks = risks(round, booked);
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
                IntStream.range(0, tasks.size())
                        .mapToObj(i -> new RosterRound.TaskInRound(
                                tasks.get(i).id(),
                                tasks.get(i).qualityTarget(),
                                risks[i],
                                tasks.get(i).maxShortfallRisk()))
                        .toList());
    }

    /** What the round's risks would be if nobody were off, in the order of its tasks. */
    public List<Double> usualRisks(DatedRound round) {
        return Arrays.stream(risks(round, crew(round))).boxed().toList();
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

    private double[] risks(DatedRound round, List<Engagement> expected) {
        List<Priced> crew = expected.stream().map(this::priced).toList();
        int slot = attendance.weeklyRhythm().slots().slotOf(round.startsAt());
        return known.of(
                new KnownRisks.Lineup(slot, crew.stream().map(Priced::terms).toList(), guarantees, dueElsewhere),
                () -> {
                    List<Worker> present = expected.stream()
                            .map(each -> worker(each).withDaysOff(List.of()))
                            .toList();
                    return risk
                            .of(
                                    crew.stream().map(Priced::contract).toList(),
                                    Chances.of(List.of(round), site, present, dueElsewhere, attendance))
                            .values()
                            .stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                });
    }

    private Priced priced(Engagement engagement) {
        return priced.computeIfAbsent(engagement.id(), id -> {
            PlannedContract contract = CrewRisk.asPlanned(Floor.at(site).lift(engagement.contract()));
            return new Priced(contract, new KnownRisks.Terms(id, contract.hashCode()));
        });
    }

    private Worker worker(Engagement engagement) {
        return requireNonNull(workers.get(engagement.contract().worker()));
    }
}
