package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.Chances;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.rostering.RosterProblem;
import io.crewcast.engine.rostering.ShiftProblem;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Leeway;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Poses a site to the planner of rosters: who could hold each weekly shift, for how much, and within what room. */
final class SiteWeek {
    /** A booking ties up the worker's time whether or not it is paid. Without this, the cheapest roster books many who seldom come. */
    private static final double FOR_THE_TIME = 0.1;

    /** Nobody is booked, unless pinned, for a shift that it comes to less often than this. It would take dozens of them to count. */
    static final double LEAST_CHANCE = 0.05;

    /** Hourly rounds all week have 168. */
    private static final int MOST_WEEKLY_SHIFTS = 700;

    /**
     * A worker who holds a contract, or could.
     *
     * @param open whether it may be given more shifts
     * @param lastDay of that contract, as far as the rules look
     */
    record Entrant(Worker worker, PlannedContract contract, boolean open, LocalDate lastDay) {}

    /** A weekly shift adds no hours in a round for which the worker has a single booking here. */
    private record Room(WorkingTime rules, List<Stint> committed, List<Stint> singles, LocalDate lastDay) {

        Leeway among(List<List<Stint>> byShift) {
            return new Leeway(
                    rules,
                    committed,
                    byShift.stream()
                            .map(rounds -> rounds.stream()
                                    .filter(round -> !singles.contains(round))
                                    .toList())
                            .toList());
        }
    }

    private final SiteFacts facts;
    private final Site site;
    private final Wishes wishes;
    private final Availability availability;
    private final List<WeeklyShift> names;
    private final List<Chances> chances;
    private final List<Entrant> entrants;
    private final ShiftWishes asked;

    /** By worker, the shifts of its latest contract here. */
    private final Map<String, List<HeldShift>> familiar = new HashMap<>();

    /** With {@code strict}, a wish that cannot be met is refused. A renewal passes over it. */
    SiteWeek(SiteFacts facts, Availability availability, Wishes wishes, boolean strict) {
        this.facts = facts;
        this.site = facts.site();
        this.wishes = wishes;
        this.availability = availability;
        List<Chances> week = availability.chances().by(DatedRound::weekly).values().stream()
                .filter(shift -> shift.rounds().stream()
                        .anyMatch(round -> !Task.allIn(round, facts.tasks()).isEmpty()))
                .sorted(Comparator.comparing(
                                (Chances shift) -> shift.rounds().get(0).weekday())
                        .thenComparing(shift -> shift.rounds().get(0).startsAt().toLocalTime()))
                .toList();
        if (week.size() > MOST_WEEKLY_SHIFTS) {
            throw new InvalidInput(
                    "schedule",
                    "gives " + week.size() + " weekly shifts, but a roster has at most " + MOST_WEEKLY_SHIFTS);
        }
        chances = week;
        names = week.stream().map(shift -> shift.rounds().get(0).weekly()).toList();
        asked = new ShiftWishes(wishes, names, strict);
        entrants = entrants();
        facts.commitments()
                .at(site.id())
                .forEach(each ->
                        familiar.put(each.contract().worker(), each.contract().shifts()));
    }

    List<Entrant> workers() {
        return entrants;
    }

    ShiftWishes asked() {
        return asked;
    }

    /** The shift's first round among those that the plan answers for, at its usual length. */
    DatedRound usualRound(int shift) {
        DatedRound first = chances.get(shift).rounds().get(0);
        return site.shifts().stream()
                .filter(each -> each.id().equals(first.shift()))
                .findFirst()
                .map(each -> first.until(first.startsAt().toInstant().plus(each.usualLength())))
                .orElse(first);
    }

    RosterProblem pose() {
        Map<Room, Leeway> shared = new HashMap<>();
        Map<LocalDate, List<List<Stint>>> terms = new HashMap<>();
        List<RosterProblem.Applicant> applicants = new ArrayList<>();
        List<BitSet> possible = new ArrayList<>();
        for (Entrant entrant : entrants) {
            List<List<Stint>> rounds = terms.computeIfAbsent(entrant.lastDay, this::roundsByShift);
            Leeway leeway = shared.computeIfAbsent(
                    new Room(
                            WorkingTime.of(site, entrant.worker),
                            availability.diaries().of(entrant.worker),
                            availability.diaries().singlesHere(entrant.worker),
                            entrant.lastDay),
                    room -> room.among(rounds));
            String id = entrant.worker.id();
            BitSet could = those(shift -> entrant.open
                    && !holds(entrant, shift)
                    && !rounds.get(shift).isEmpty()
                    && chances.get(shift).shareExpected(id) > 0
                    && !asked.excludes(id, names.get(shift)));
            BitSet kept = those(shift -> holds(entrant, shift));
            possible.add(could);
            applicants.add(new RosterProblem.Applicant(
                    leeway,
                    kept.cardinality(),
                    asked.pinned(
                            id, kept, could, leeway, shift -> chances.get(shift).mean(id))));
        }
        return new RosterProblem(
                IntStream.range(0, names.size())
                        .mapToObj(shift -> shiftProblem(shift, applicants, possible))
                        .toList(),
                applicants,
                gloom());
    }

    /** What the shift would be in the worker's contract. */
    HeldShift held(Entrant entrant, int shift) {
        DatedRound round = usualRound(shift);
        boolean added = entrant.contract.signed();
        return new HeldShift(
                round.shift(),
                names.get(shift).day(),
                CrewRisk.paidIn(round, site, entrant.contract).payment(),
                round.payFactor(),
                added ? facts.from() : null,
                added);
    }

    boolean holds(Entrant entrant, int shift) {
        return entrant.contract.signed() && entrant.contract.holds(names.get(shift));
    }

    boolean seldomComes(String worker, int shift) {
        return chances.get(shift).mean(worker)
                < LEAST_CHANCE * chances.get(shift).shareExpected(worker);
    }

    /** The record has shown the forecasts to be this many times too high. */
    double gloom() {
        return Math.max(1, wishes.aim());
    }

    private List<Entrant> entrants() {
        Pricing pricing = new Pricing(facts, wishes, availability.workloads());
        Map<String, Contract> signed =
                availability.signed().stream().collect(Collectors.toMap(Contract::worker, Function.identity()));
        Set<String> bound = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        LocalDate endOfTerm = Term.lastDayJudged(site, facts.from());
        List<Entrant> found = new ArrayList<>();
        for (Worker worker : facts.workers()) {
            Contract running = signed.get(worker.id());
            boolean open = availability.obstacle(worker.id()).isEmpty() && !asked.excludes(worker.id());
            if (running != null) {
                found.add(new Entrant(
                        worker, CrewRisk.asPlanned(running), open, requireNonNullElse(running.until(), endOfTerm)));
            } else if (open && !bound.contains(worker.id())) {
                pricing.pooled(worker, asked.terms(worker.id()))
                        .findFirst()
                        .ifPresent(contract ->
                                found.add(new Entrant(worker, pricing.withWage(contract, worker), true, endOfTerm)));
            }
        }
        asked.requirePinnedAmong(found.stream().map(Entrant::contract).toList());
        return found;
    }

    private List<List<Stint>> roundsByShift(LocalDate lastDay) {
        Map<WeeklyShift, List<Stint>> rounds = availability.diaries().roundsBetween(facts.from(), lastDay).stream()
                .collect(Collectors.groupingBy(
                        DatedRound::weekly, Collectors.mapping(round -> Stint.of(round, site), Collectors.toList())));
        return names.stream().map(name -> rounds.getOrDefault(name, List.of())).toList();
    }

    private ShiftProblem shiftProblem(int shift, List<RosterProblem.Applicant> applicants, List<BitSet> possible) {
        Chances rounds = chances.get(shift);
        List<Task> tasks = facts.tasks().stream()
                .filter(task -> rounds.rounds().stream()
                        .anyMatch(round -> task.in(round).isPresent()))
                .sorted(Comparator.comparing(Task::id))
                .toList();
        List<Chances> cases =
                List.copyOf(rounds.by(round -> Task.allIn(round, tasks)).values());
        DatedRound longest = Collections.max(rounds.rounds(), Comparator.comparing(DatedRound::length));
        List<ShiftProblem.Booking> bookings = new ArrayList<>();
        for (int worker = 0; worker < entrants.size(); worker++) {
            Entrant entrant = entrants.get(worker);
            String id = entrant.worker.id();
            boolean fixed =
                    holds(entrant, shift) || applicants.get(worker).pinned().get(shift);
            if ((fixed || (possible.get(worker).get(shift) && !seldomComes(id, shift)))
                    && rounds.shareExpected(id) > 0) {
                PlannedContract contract = CrewRisk.paidIn(longest, site, entrant.contract);
                double chance = rounds.mean(id);
                double price = contract.payment().amount();
                bookings.add(new ShiftProblem.Booking(
                        worker,
                        contract,
                        qualities(contract, tasks),
                        fixed,
                        familiar.getOrDefault(id, List.of()).stream()
                                .anyMatch(held -> held.weekly().equals(names.get(shift))),
                        chance,
                        price * chance,
                        price * (chance + FOR_THE_TIME * rounds.shareExpected(id)),
                        cases.stream().map(each -> each.byKind(id)).toArray(double[][]::new)));
            }
        }
        return new ShiftProblem(
                names.get(shift),
                tasks.stream().map(this::goal).toList(),
                cases.stream().map(each -> caseOf(each, tasks)).toList(),
                bookings,
                cases.stream()
                        .map(each -> each.byKindAt(
                                availability.attendance().grounds().siteRate()))
                        .toArray(double[][]::new),
                StandbyRate.at(site));
    }

    private static double[] qualities(PlannedContract contract, List<Task> tasks) {
        double loss = contract.qualityLossPerLoad() == 0
                ? 0
                : contract.qualityLossPerLoad() * contract.workload().expected();
        return tasks.stream()
                .mapToDouble(task -> Math.max(0, contract.qualityByTask().getOrDefault(task.id(), 0.0) - loss))
                .toArray();
    }

    /** Both figures are for the forecast, before the record corrects it. */
    private ShiftProblem.Goal goal(Task task) {
        double limit = Guarantees.believed(limitOf(task), 1 / gloom());
        double aim = Aimed.withRoom(
                wishes.limitFor(task), availability.attendance().grounds().rounds());
        double lowest = facts.tasks().stream().mapToDouble(Task::priority).min().orElseThrow();
        return new ShiftProblem.Goal(
                task.id(), Math.min(aim, limit), limit, task.maxOverrunRisk(), task.priority() / lowest);
    }

    double limitOf(Task task) {
        return wishes.aimingAt(1).limitFor(task);
    }

    private ShiftProblem.Case caseOf(Chances rounds, List<Task> tasks) {
        boolean[] working = new boolean[tasks.size()];
        List<Demand> demand = new ArrayList<>();
        for (Task task : tasks) {
            Optional<Task> then = task.in(rounds.rounds().get(0));
            working[demand.size()] = then.isPresent();
            demand.add(CrewRisk.demand(then.orElseGet(() -> task.needing(0, Money.ZERO)), limitOf(task)));
        }
        return new ShiftProblem.Case(rounds.rounds().size(), demand, working, rounds.weights());
    }

    private BitSet those(IntPredicate shift) {
        return IntStream.range(0, names.size()).filter(shift).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
