package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.DatedRound;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.risk.Scenario;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each worker's chance of coming to some of a site's rounds. A day off is known, so it is no random absence: it takes the
 * worker out of that day's rounds, and changes no other.
 *
 * <p>Rounds in one slot of the rhythm, with the same workers away, are alike, and are worked out once.
 */
public final class Chances {
    /** Rounds that are alike. The workers who are away go by their numbers. */
    private record Group(int slot, BitSet away) {}

    private final Attendance attendance;
    private final Map<String, Integer> numbers;
    private final List<DatedRound> rounds;
    private final List<Group> groupOfRound;
    private final List<Group> groups;
    private final double[] shares;

    private Chances(
            Attendance attendance, Map<String, Integer> numbers, List<DatedRound> rounds, List<Group> groupOfRound) {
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
        WeekSlots slots = attendance.weeklyRhythm().slots();
        return new Chances(
                attendance,
                numbers,
                rounds,
                rounds.stream()
                        .map(round ->
                                new Group(slots.slotOf(round.startsAt()), away.computeIfAbsent(round.day(), whoIsAway)))
                        .toList());
    }

    /** For each weekday that has any of the rounds, the same over its rounds alone. */
    public Map<DayOfWeek, Chances> byWeekday() {
        Map<DayOfWeek, Chances> days = new EnumMap<>(DayOfWeek.class);
        IntStream.range(0, rounds.size())
                .boxed()
                .collect(Collectors.groupingBy(round -> rounds.get(round).weekday()))
                .forEach((day, own) -> days.put(
                        day,
                        new Chances(
                                attendance,
                                numbers,
                                own.stream().map(rounds::get).toList(),
                                own.stream().map(groupOfRound::get).toList())));
        return days;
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
        return IntStream.range(0, groups.size())
                .mapToDouble(group -> inGroup(worker, group))
                .flatMap(usual -> shocks().stream().mapToDouble(shock -> shock.attendance(usual)))
                .toArray();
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
