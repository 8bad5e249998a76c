package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.Cancellation;
import io.crewcast.engine.pool.internal.Simulation;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.week.DatedRound;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The risks of one round with any crew: the one that is booked, or one that might be. Make one for each question. */
public final class RoundRisks {

    private static final long WORK_FOR_A_VARIANT = 600_000;
    private static final int FEWEST_ROUNDS = 100;

    /** A contract in the two forms that each of its rounds needs. */
    private record Priced(PlannedContract contract, KnownRisks.Terms terms) {}

    private final Site site;
    private final Attendance attendance;
    private final List<Task> tasks;
    private final Map<String, Worker> workers;
    private final Set<String> dueElsewhere;
    private final Guarantees guarantees;
    private final KnownRisks known;
    private final CrewRisk risk;
    private final IdentityHashMap<Contract, Priced> priced = new IdentityHashMap<>();

    /** Nobody counts on the contract of a worker who is due elsewhere. Its single bookings were checked one by one. */
    public RoundRisks(
            Site site,
            Attendance attendance,
            List<Task> tasks,
            List<Worker> workers,
            Set<String> dueElsewhere,
            Guarantees guarantees,
            KnownRisks known) {
        this.site = site;
        this.attendance = attendance;
        this.tasks = tasks.stream().sorted(Comparator.comparing(Task::id)).toList();
        this.workers = workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        this.dueElsewhere = dueElsewhere;
        this.guarantees = guarantees;
        this.known = known;
        this.risk = new CrewRisk(tasks, guarantees);
    }

    public Site site() {
        return site;
    }

    /** In the order of their ids. */
    public List<Task> tasks() {
        return tasks;
    }

    /** By id. */
    public Map<String, Worker> workers() {
        return workers;
    }

    public boolean isGuaranteed(String task, DatedRound round) {
        return guarantees.in(round.weekly()).limits().containsKey(task);
    }

    /** That the worker comes if it is booked, on a usual day. */
    public double chance(String worker, DatedRound round) {
        return attendance.of(worker).bySlot().get(slotOf(round));
    }

    /** For each task that has work in the round. */
    public List<RosterRound.TaskInRound> of(DatedRound round, List<Engagement> expected) {
        List<Priced> crew = expected.stream().map(this::priced).toList();
        double[] risks = known.of(
                new KnownRisks.Lineup(
                        slotOf(round),
                        risk.needsIn(round),
                        Floor.in(site, round),
                        crew.stream().map(Priced::terms).toList(),
                        guarantees.in(round.weekly()),
                        elsewhere(expected)),
                () -> workOut(risk, round, expected));
        return byTask(round, risks);
    }

    /**
     * What {@link #of} would give for many crews that each differ a little from this one. Risks that must be simulated are too
     * slow for that. So both crews play the same few rounds, and their difference is added to this crew's own risk.
     */
    public Function<List<Engagement>, List<RosterRound.TaskInRound>> near(DatedRound round, List<Engagement> expected) {
        long rounds = Math.max(FEWEST_ROUNDS, WORK_FOR_A_VARIANT / Simulation.work(expected.size(), tasks.size()));
        CrewRisk quick = new CrewRisk(tasks, guarantees, OptionalInt.of((int) rounds));
        Map<String, Double> own = of(round, expected).stream()
                .collect(Collectors.toMap(RosterRound.TaskInRound::task, RosterRound.TaskInRound::shortfallRisk));
        double[] sampled = workOut(quick, round, expected);
        return variant -> {
            double[] risks = workOut(quick, round, variant);
            Arrays.setAll(
                    risks,
                    i -> Math.max(
                            0,
                            Math.min(
                                    1, risks[i] + (own.getOrDefault(tasks.get(i).id(), 0.0) - sampled[i]))));
            return byTask(round, risks);
        };
    }

    private double[] workOut(CrewRisk by, DatedRound round, List<Engagement> expected) {
        Cancellation.current().throwIfRequested();
        return by
                .of(expected.stream().map(each -> priced(each).contract).toList(), chances(round, expected))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private List<RosterRound.TaskInRound> byTask(DatedRound round, double[] risks) {
        return IntStream.range(0, tasks.size())
                .boxed()
                .flatMap(i -> tasks
                        .get(i)
                        .in(round)
                        .map(task -> new RosterRound.TaskInRound(
                                task.id(), task.qualityTarget(), risks[i], task.maxShortfallRisk()))
                        .stream())
                .toList();
    }

    /**
     * Whether every task keeps its limit on overruns if one of the crew is sure to come. A task that is beyond its limit
     * without that worker must get no worse.
     */
    public boolean affords(DatedRound round, List<Engagement> expected, Engagement newcomer) {
        List<PlannedContract> crew =
                expected.stream().map(each -> priced(each).contract).toList();
        Chances chances = chances(round, expected);
        Map<String, Double> with = risk.overrun(crew, chances, priced(newcomer).contract, 1);
        List<String> over = tasks.stream()
                .filter(task -> with.getOrDefault(task.id(), 0.0) > task.maxOverrunRisk() + Crew.TOLERANCE)
                .map(Task::id)
                .toList();
        if (over.isEmpty()) {
            return true;
        }
        Map<String, Double> without = risk.overrun(crew, chances, priced(newcomer).contract, 0);
        return over.stream()
                .allMatch(task -> requireNonNull(with.get(task)) <= requireNonNull(without.get(task))
                        && requireNonNull(without.get(task)) < 1);
    }

    private int slotOf(DatedRound round) {
        return attendance.weeklyRhythm().slots().slotOf(round.startsAt());
    }

    private Chances chances(DatedRound round, List<Engagement> expected) {
        List<Worker> present = expected.stream()
                .map(each -> requireNonNull(workers.get(each.worker())).alwaysExpected())
                .toList();
        return Chances.of(List.of(round), site, present, elsewhere(expected), attendance);
    }

    private Set<String> elsewhere(List<Engagement> expected) {
        return expected.stream()
                .filter(each -> each.single() == null && dueElsewhere.contains(each.worker()))
                .map(Engagement::worker)
                .collect(Collectors.toSet());
    }

    private Priced priced(Engagement engagement) {
        return priced.computeIfAbsent(engagement.contract(), terms -> {
            PlannedContract contract = CrewRisk.asPlanned(terms);
            return new Priced(contract, new KnownRisks.Terms(engagement.id(), contract.hashCode()));
        });
    }
}
