package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each worker's chance of coming to some of a site's rounds. A day off is known, so it is no random absence: it takes the
 * worker out of that day's rounds, and changes no other. So does a shift for which the worker is not available.
 *
 * <p>Rounds in one slot of the rhythm, with the same workers away, are alike, and are worked out once.
 */
public final class Chances {
    /** Rounds that are alike. The workers who are away go by their numbers. */
    private record Group(int slot, BitSet away) {}

    private final Site site;
    private final Attendance attendance;
    private final Map<String, Integer> numbers;
    private final List<DatedRound> rounds;
    private final List<Group> groupOfRound;
    private final List<Group> groups;
    private final double[] shares;

    private Chances(
            Site site,
            Attendance attendance,
            Map<String, Integer> numbers,
            List<DatedRound> rounds,
            List<Group> groupOfRound) {
        this.site = site;
        this.attendance = attendance;
        this.numbers = numbers;
        this.rounds = rounds;
        this.groupOfRound = groupOfRound;
        Map<Group, Long> counts = groupOfRound.stream()
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()));
        groups = List.copyOf(counts.keySet());
        shares = counts.values().stream()
                .mapToDouble(count -> count / (double) rounds.size())
                .toArray();
    }

    /** There must be a round. Nobody counts on the workers who are due elsewhere. */
    public static Chances of(
            List<DatedRound> rounds, Site site, List<Worker> workers, Set<String> dueElsewhere, Attendance attendance) {
        Map<String, Integer> numbers = new HashMap<>();
        workers.forEach(worker -> numbers.put(worker.id(), numbers.size()));
        Map<LocalDate, BitSet> away = new HashMap<>();
        Function<LocalDate, BitSet> whoIsAway = day -> IntStream.range(0, workers.size())
                .filter(i ->
                        dueElsewhere.contains(workers.get(i).id()) || !Eligibility.expects(workers.get(i), site, day))
                .collect(BitSet::new, BitSet::set, BitSet::or);
        List<Predicate<WeeklyShift>> available =
                workers.stream().map(Eligibility::availability).toList();
        Map<WeeklyShift, BitSet> unavailable = new HashMap<>();
        Function<WeeklyShift, BitSet> whoIsUnavailable = weekly -> IntStream.range(0, workers.size())
                .filter(i -> !available.get(i).test(weekly))
                .collect(BitSet::new, BitSet::set, BitSet::or);
        WeekSlots slots = attendance.weeklyRhythm().slots();
        List<Group> groups = new ArrayList<>();
        for (DatedRound round : rounds) {
            BitSet out = (BitSet) away.computeIfAbsent(round.day(), whoIsAway).clone();
            out.or(unavailable.computeIfAbsent(round.weekly(), whoIsUnavailable));
            groups.add(new Group(slots.slotOf(round.startsAt()), out));
        }
        return new Chances(site, attendance, numbers, rounds, groups);
    }

    /** For each weekday that has any of the rounds, the same over its rounds alone. */
    public Map<DayOfWeek, Chances> byWeekday() {
        return new TreeMap<>(by(DatedRound::weekday));
    }

    /** The same for each part of the rounds, in the order of their first rounds. */
    public <K> Map<K, Chances> by(Function<DatedRound, K> part) {
        Map<K, Chances> parts = new LinkedHashMap<>();
        IntStream.range(0, rounds.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        round -> part.apply(rounds.get(round)), LinkedHashMap::new, Collectors.toList()))
                .forEach((key, own) -> parts.put(
                        key,
                        new Chances(
                                site,
                                attendance,
                                numbers,
                                own.stream().map(rounds::get).toList(),
                                own.stream().map(groupOfRound::get).toList())));
        return parts;
    }

    /** The share of the rounds for which the worker is not away. */
    public double shareExpected(String worker) {
        int number = requireNonNull(numbers.get(worker), worker);
        return average(group -> groups.get(group).away.get(number) ? 0 : 1);
    }

    Site site() {
        return site;
    }

    public boolean allAlike() {
        return groups.size() == 1;
    }

    public List<DatedRound> rounds() {
        return rounds;
    }

    /** The rounds in which every worker is away. */
    public List<DatedRound> deserted() {
        return IntStream.range(0, rounds.size())
                .filter(round -> groupOfRound.get(round).away.cardinality() == numbers.size())
                .mapToObj(rounds::get)
                .toList();
    }

    /** Over all the rounds, on a usual day. */
    public double mean(String worker) {
        return Math.min(1, average(group -> inGroup(worker, group)));
    }

    /** The shifts that everyone's chances share in a round, with the margin taken off. */
    public List<Scenario> shocks() {
        return attendance.withinSlot();
    }

    /** How common each kind of round is. A kind is a group of alike rounds under one shock, and within it absences are independent. */
    public List<Double> weights() {
        return weightsAmong(this);
    }

    /** How common each kind is among a part of these rounds. */
    public List<Double> weightsAmong(Chances part) {
        double total = shocks().stream().mapToDouble(Scenario::weight).sum();
        return groups.stream()
                .map(part.groups::indexOf)
                .flatMap(group ->
                        shocks().stream().map(shock -> group < 0 ? 0 : part.shares[group] * shock.weight() / total))
                .toList();
    }

    /** The worker's chance in each kind of round. */
    public double[] byKind(String worker) {
        return byKind(group -> inGroup(worker, group));
    }

    /** The same for someone who has this rate in every round. */
    public double[] byKindAt(double rate) {
        return byKind(group -> rate);
    }

    private double[] byKind(IntToDoubleFunction usual) {
        List<Scenario> shocks = shocks();
        double[] chances = new double[groups.size() * shocks.size()];
        Arrays.setAll(
                chances,
                kind -> shocks.get(kind % shocks.size()).attendance(usual.applyAsDouble(kind / shocks.size())));
        return chances;
    }

    /** The mean over the rounds of some figure of their groups. */
    double average(IntToDoubleFunction ofGroup) {
        return IntStream.range(0, groups.size())
                .mapToDouble(group -> shares[group] * ofGroup.applyAsDouble(group))
                .sum();
    }

    /** Before any shock. */
    double inGroup(String worker, int group) {
        Group alike = groups.get(group);
        return alike.away.get(requireNonNull(numbers.get(worker), worker))
                ? 0
                : attendance.of(worker).bySlot().get(alike.slot);
    }
}
