package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.rostering.RosterPlanner;
import io.crewcast.engine.rostering.RosterProblem;
import io.crewcast.engine.rostering.ShiftProblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.internal.CpSat;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.worktime.Leeway;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One week with its true chances, put to the planner, and to CP-SAT as sampled rounds of which only a tenth may fall short. */
final class SampledRoster {

    private static final int ROUNDS = 100;
    private static final double LIMIT = 0.1;

    private final Couriers couriers;
    private final List<DatedRound> week;
    private final List<Worker> workers;
    private final Leeway leeway;

    SampledRoster(Couriers couriers) {
        this.couriers = couriers;
        week = couriers.week();
        workers = couriers.campaign().workers();
        // Two weeks, so that Sunday night meets Monday morning.
        leeway = new Leeway(
                WorkingTime.at(couriers.site()),
                List.of(),
                week.stream()
                        .map(round -> Stream.of(0, 7)
                                .map(days -> Stint.of(
                                        new DatedRound(
                                                round.startsAt().plusDays(days),
                                                round.endsAt().plusDays(days)),
                                        couriers.site()))
                                .toList())
                        .toList());
    }

    /** The planner's crews, by shift, when each shift may be as risky as this. */
    List<List<Worker>> byCrewcast(IntToDoubleFunction limits, Limits time) {
        RosterProblem problem = new RosterProblem(
                IntStream.range(0, week.size())
                        .mapToObj(shift -> posed(week.get(shift), Math.max(LIMIT, limits.applyAsDouble(shift))))
                        .toList(),
                workers.stream()
                        .map(worker -> new RosterProblem.Applicant(leeway, 0, new BitSet()))
                        .toList(),
                1);
        return RosterPlanner.plan(problem, time, progress -> {}).shifts().stream()
                .map(shift -> shift.crew().stream()
                        .map(booking -> workers.get(booking.worker()))
                        .toList())
                .toList();
    }

    Optional<List<List<Worker>>> byCpSat(Duration limit, long seed) {
        CpModel model = CpSat.model();
        List<Map<Worker, BoolVar>> booked = week.stream()
                .<Map<Worker, BoolVar>>map(round -> free(round)
                        .collect(Collectors.toMap(
                                workers::get, worker -> model.newBoolVar(""), (one, same) -> one, LinkedHashMap::new)))
                .toList();
        SplittableRandom random = new SplittableRandom(seed);
        LinearExprBuilder cost = LinearExpr.newBuilder();
        for (int shift = 0; shift < week.size(); shift++) {
            DatedRound round = week.get(shift);
            booked.get(shift).forEach((worker, chosen) -> cost.addTerm(chosen, Math.round(100 * cost(worker, round))));
            addSampledRounds(model, booked.get(shift), Recount.heads(couriers.campaign(), round), random);
        }
        workers.forEach(worker -> addWorkingTime(model, booked, worker));
        model.minimize(cost);
        CpSolver solver = CpSat.solver(new Effort(Limits.ofTime(limit, 1, System::nanoTime)), 1);
        return !CpSat.answered(solver.solve(model))
                ? Optional.empty()
                : Optional.of(booked.stream()
                        .map(shift -> shift.keySet().stream()
                                .filter(worker -> solver.booleanValue(shift.get(worker)))
                                .toList())
                        .toList());
    }

    double cost(List<List<Worker>> crews) {
        return IntStream.range(0, week.size())
                .mapToDouble(shift -> crews.get(shift).stream()
                        .mapToDouble(worker -> cost(worker, week.get(shift)))
                        .sum())
                .sum();
    }

    double[] risks(List<List<Worker>> crews) {
        return IntStream.range(0, week.size())
                .mapToDouble(shift -> couriers.risk(
                        week.get(shift),
                        crews.get(shift).stream().map(Worker::id).toList()))
                .toArray();
    }

    private void addSampledRounds(CpModel model, Map<Worker, BoolVar> booked, int heads, SplittableRandom random) {
        LinearExprBuilder shortfalls = LinearExpr.newBuilder();
        for (int round = 0; round < ROUNDS; round++) {
            LinearExprBuilder came = LinearExpr.newBuilder();
            booked.forEach((worker, chosen) ->
                    came.addTerm(chosen, random.nextDouble() < couriers.chance(worker.id()) ? 1 : 0));
            BoolVar fallsShort = model.newBoolVar("");
            model.addGreaterOrEqual(came, heads).onlyEnforceIf(fallsShort.not());
            shortfalls.add(fallsShort);
        }
        model.addLessOrEqual(shortfalls, (long) (ROUNDS * LIMIT));
        model.addGreaterOrEqual(LinearExpr.sum(booked.values().toArray(BoolVar[]::new)), heads);
    }

    private void addWorkingTime(CpModel model, List<Map<Worker, BoolVar>> booked, Worker worker) {
        int[] shifts = IntStream.range(0, week.size())
                .filter(shift -> booked.get(shift).containsKey(worker))
                .toArray();
        LinearExprBuilder minutes = LinearExpr.newBuilder();
        for (int shift : shifts) {
            BoolVar chosen = booked.get(shift).get(worker);
            BitSet alone = new BitSet();
            alone.set(shift);
            minutes.addTerm(chosen, week.get(shift).length().toMinutes());
            Arrays.stream(shifts)
                    .filter(other ->
                            other > shift && leeway.breach(alone, other).isPresent())
                    .forEach(other -> model.addAtMostOne(
                            new Literal[] {chosen, booked.get(other).get(worker)}));
        }
        model.addLessOrEqual(
                minutes, Math.round(60 * requireNonNull(couriers.site().maxHoursPerWeek())));
    }

    private ShiftProblem posed(DatedRound round, double limit) {
        Task task = Task.allIn(round, couriers.campaign().tasks()).get(0);
        List<ShiftProblem.Booking> bookings = free(round)
                .map(number -> {
                    Worker worker = workers.get(number);
                    double chance = couriers.chance(worker.id());
                    Money price = Money.roundedUp(price(worker, round));
                    var contract = new PlannedContract(
                            worker.id(),
                            null,
                            Level.HARD,
                            price,
                            1,
                            0,
                            Workload.constant(0),
                            false,
                            Map.of(task.id(), 1.0));
                    return new ShiftProblem.Booking(
                            number,
                            contract,
                            new double[] {1},
                            false,
                            false,
                            chance,
                            chance * price.amount(),
                            cost(worker, round),
                            new double[][] {{chance}});
                })
                .toList();
        return new ShiftProblem(
                round.weekly(),
                List.of(new ShiftProblem.Goal(task.id(), limit, limit, 1, 1)),
                List.of(new ShiftProblem.Case(
                        1, List.of(CrewRisk.demand(task, limit)), new boolean[] {true}, List.of(1.0))),
                bookings,
                new double[][] {{0.9}});
    }

    private Stream<Integer> free(DatedRound round) {
        return IntStream.range(0, workers.size())
                .filter(worker -> Eligibility.availability(workers.get(worker)).test(round.weekly()))
                .boxed();
    }

    private double cost(Worker worker, DatedRound round) {
        return price(worker, round) * (couriers.chance(worker.id()) + 0.1);
    }

    private double price(Worker worker, DatedRound round) {
        return Floor.in(couriers.site(), round).costed(worker).cost();
    }
}
