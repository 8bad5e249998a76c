package io.crewcast.engine.planning;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Estimator;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.engine.roster.RoundRisks;
import io.crewcast.engine.week.Need;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * All that planning knows of one site.
 *
 * @param workers those who may not work at the site are ignored
 * @param signed contracts in force, which a plan keeps as they are
 * @param from the first day of the plan; only workers who are active then get contracts
 * @param knownSince by worker, when it was created or first seen anywhere. It matters for one with no date of joining.
 * @param engagedAt by worker, another site whose contract takes the same hours
 * @param acceptance who will take what offer here, which only MIN_TOTAL_COST asks
 * @param marks by start, the past rounds that an operator has ruled on, that an outage spoiled, or that are still to come
 * @param commitments the workers' contracts at every site, past ones too, for the working-time rules and for who was booked
 */
public record SiteFacts(
        Site site,
        List<Task> tasks,
        List<Worker> workers,
        List<Presence> history,
        List<Contract> signed,
        LocalDate from,
        Map<String, Instant> knownSince,
        Map<String, String> engagedAt,
        AcceptanceModel acceptance,
        Map<Instant, Screening.Mark> marks,
        Commitments commitments) {
    private static final AcceptanceModel NO_ANSWERS = AcceptanceModel.prior(1);

    public SiteFacts {
        signed = Term.running(site, from, signed);
        workers = workers.stream()
                .filter(worker -> Eligibility.belongsTo(worker, site.id()))
                .sorted(Comparator.comparing(Worker::id))
                .toList();
        engagedAt = new TreeMap<>(engagedAt);
        engagedAt.keySet().retainAll(workers.stream().map(Worker::id).collect(Collectors.toSet()));
    }

    /** With no contracts but those that it keeps. */
    public SiteFacts(
            Site site,
            List<Task> tasks,
            List<Worker> workers,
            List<Presence> history,
            List<Contract> signed,
            LocalDate from,
            Map<String, Instant> knownSince,
            Map<String, String> engagedAt,
            AcceptanceModel acceptance,
            Map<Instant, Screening.Mark> marks) {
        this(
                site,
                tasks,
                workers,
                history,
                signed,
                from,
                knownSince,
                engagedAt,
                acceptance,
                marks,
                Commitments.of(signed, List.of(site)));
    }

    /** With no answers to offers, and no marks. */
    public SiteFacts(
            Site site,
            List<Task> tasks,
            List<Worker> workers,
            List<Presence> history,
            List<Contract> signed,
            LocalDate from,
            Map<String, Instant> knownSince,
            Map<String, String> engagedAt) {
        this(site, tasks, workers, history, signed, from, knownSince, engagedAt, NO_ANSWERS, Map.of());
    }

    /** With nothing known from other sites either. */
    public SiteFacts(
            Site site,
            List<Task> tasks,
            List<Worker> workers,
            List<Presence> history,
            List<Contract> signed,
            LocalDate from) {
        this(site, tasks, workers, history, signed, from, Map.of(), Map.of());
    }

    /** A site of a campaign, with nothing signed yet. */
    public static SiteFacts of(Campaign campaign, Site site, LocalDate from) {
        return of(campaign, site, from, List.of());
    }

    /** The same, with these contracts signed at any of its sites. */
    public static SiteFacts of(Campaign campaign, Site site, LocalDate from, List<Contract> contracts) {
        Map<String, Instant> firstSeen = campaign.history().stream()
                .collect(Collectors.toMap(
                        Presence::worker,
                        row -> row.roundStart().toInstant(),
                        (one, other) -> one.isBefore(other) ? one : other));
        return new SiteFacts(
                        site,
                        campaign.tasksAt(site.id()),
                        campaign.workers(),
                        campaign.historyAt(site.id()),
                        contracts,
                        from,
                        firstSeen,
                        Clashes.at(site, from, contracts, campaign.sites()))
                .committed(Commitments.of(contracts, campaign.sites()));
    }

    SiteFacts withTasks(List<Task> others) {
        return posed(others, signed);
    }

    SiteFacts posed(List<Task> others, List<Contract> kept) {
        return new SiteFacts(
                site, others, workers, history, kept, from, knownSince, engagedAt, acceptance, marks, commitments);
    }

    public SiteFacts marked(Map<Instant, Screening.Mark> rounds) {
        return new SiteFacts(
                site, tasks, workers, history, signed, from, knownSince, engagedAt, acceptance, rounds, commitments);
    }

    public SiteFacts committed(Commitments all) {
        return new SiteFacts(
                site, tasks, workers, history, signed, from, knownSince, engagedAt, acceptance, marks, all);
    }

    boolean isRostered() {
        return site.crew() == CrewKind.ROSTERED;
    }

    Screening screening() {
        return new Screening(site, history, marks);
    }

    /** With the model that this source gives of the site's workers, if these wishes need one. */
    public SiteFacts consulting(BiFunction<String, List<String>, AcceptanceModel> models, Wishes wishes) {
        return wishes.objective() != Objective.MIN_TOTAL_COST
                ? this
                : new SiteFacts(
                        site,
                        tasks,
                        workers,
                        history,
                        signed,
                        from,
                        knownSince,
                        engagedAt,
                        models.apply(site.id(), workers.stream().map(Worker::id).toList()),
                        marks,
                        commitments);
    }

    public SiteCalendar calendar() {
        return screening().calendar(site);
    }

    public Attendance attendance() {
        return attendance(screening());
    }

    /** By an estimate that was made from these facts. */
    public RoundRisks risks(Attendance attendance, Guarantees guarantees, KnownRisks known) {
        return new RoundRisks(site, attendance, tasks, workers, engagedAt.keySet(), guarantees, known);
    }

    public Workloads workloads() {
        return workloads(screening());
    }

    Attendance attendance(Screening screening) {
        List<Presence> rows = screening.rows(Screening.PastRound::counted);
        return Estimator.estimate(
                site,
                workers,
                site.absence() == Absence.BOOKED
                        ? commitments.asBooked(site, new TaskDates(tasks), workers, rows)
                        : rows,
                headcount(),
                knownSince,
                commitments.letOff(site, rows.stream().map(Presence::roundStart)));
    }

    Workloads workloads(Screening screening) {
        return screening.workloads(headcount() / Math.max(1, usualTasks().size()));
    }

    private double headcount() {
        double usual = workers.stream().mapToDouble(Worker::quality).average().orElse(1);
        return usualTasks().stream()
                .mapToDouble(task -> usualTarget(task)
                        / Math.max(
                                1e-9,
                                task.capabilities().stream()
                                        .mapToDouble(Capability::quality)
                                        .average()
                                        .orElse(usual)))
                .map(heads -> Math.min(heads, workers.size()))
                .sum();
    }

    /** Those of the history's last day, so that a campaign that is over, or yet to come, moves no estimate. */
    private List<Task> usualTasks() {
        if (tasks.stream().noneMatch(Task::hasDates)) {
            return tasks;
        }
        LocalDate day = history.stream()
                .map(Presence::roundStart)
                .max(OffsetDateTime.timeLineOrder())
                .map(site::dateOf)
                .orElse(LocalDate.MIN);
        List<Task> then = tasks.stream().filter(task -> task.existsOn(day)).toList();
        return then.isEmpty() ? tasks : then;
    }

    /** A task's own target may be a mere stand-in where it has demand. */
    private static double usualTarget(Task task) {
        return task.demand().stream()
                .filter(need -> !need.namesADate())
                .mapToDouble(Need::qualityTarget)
                .filter(target -> target > 0)
                .average()
                .orElse(task.qualityTarget());
    }
}
