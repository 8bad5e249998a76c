package io.crewcast.engine.rostering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Leeway;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Small rosters, against every roster that there is. */
class RosterPlannerTest {

    private static final int WORKERS = 6;
    private static final int SHIFTS = 3;
    private static final int MOST_SHIFTS = 2;
    private static final double LIMIT = 0.1;

    /** A usual day and a bad one. */
    private static final List<Double> WEIGHTS = List.of(0.8, 0.2);

    @Test
    void itFindsTheCheapestRosterWithItsTrueRisksAndABoundBelowIt() {
        int feasible = 0;
        for (int seed = 0; seed < 60; seed++) {
            RosterProblem problem = problem(new SplittableRandom(seed));
            double best = cheapest(problem.shifts(), 0, new int[WORKERS]);

            RosterSolution found = RosterPlanner.plan(problem, Limits.ofWork(5_000_000, seed), progress -> {});

            int[] held = new int[WORKERS];
            for (RosterSolution.Crewed shift : found.shifts()) {
                shift.crew().forEach(booking -> held[booking.worker()]++);
                assertThat(shift.risks().shortfall()[0]).isCloseTo(risk(shift.problem(), shift.crew()), within(1e-9));
            }
            assertThat(Arrays.stream(held).max().orElseThrow()).isLessThanOrEqualTo(MOST_SHIFTS);
            assertThat(found.shifts().stream().allMatch(shift -> shift.fault() == null))
                    .as("seed " + seed)
                    .isEqualTo(Double.isFinite(best));
            if (Double.isFinite(best)) {
                feasible++;
                // Even hours may be bought for a fraction of a percent.
                assertThat(found.cost()).as("seed " + seed).isBetween(best - 1e-9, best * 1.002);
                assertThat(found.bound()).isLessThanOrEqualTo(best + 1e-9);
            }
        }
        assertThat(feasible).isBetween(20, 55);
    }

    private static double cheapest(List<ShiftProblem> shifts, int next, int[] held) {
        if (next == shifts.size()) {
            return 0;
        }
        ShiftProblem shift = shifts.get(next);
        double best = Double.POSITIVE_INFINITY;
        for (int subset = 0; subset < 1 << shift.bookings().size(); subset++) {
            List<ShiftProblem.Booking> crew = BitSet.valueOf(new long[] {subset}).stream()
                    .mapToObj(shift.bookings()::get)
                    .toList();
            if (crew.stream().allMatch(booking -> held[booking.worker()] < MOST_SHIFTS) && risk(shift, crew) <= LIMIT) {
                int[] more = held.clone();
                crew.forEach(booking -> more[booking.worker()]++);
                best = Math.min(
                        best,
                        crew.stream().mapToDouble(ShiftProblem.Booking::cost).sum() + cheapest(shifts, next + 1, more));
            }
        }
        return best;
    }

    /** Over every way that the crew may turn out. */
    private static double risk(ShiftProblem shift, List<ShiftProblem.Booking> crew) {
        double risk = 0;
        for (int kind = 0; kind < WEIGHTS.size(); kind++) {
            for (int came = 0; came < 1 << crew.size(); came++) {
                double chance = Integer.bitCount(came) < shift.target(0) ? WEIGHTS.get(kind) : 0;
                for (int i = 0; i < crew.size(); i++) {
                    double own = crew.get(i).chances()[0][kind];
                    chance *= (came >> i & 1) == 1 ? own : 1 - own;
                }
                risk += chance;
            }
        }
        return risk;
    }

    private static RosterProblem problem(SplittableRandom random) {
        Leeway leeway = new Leeway(
                new WorkingTime((double) MOST_SHIFTS, null, null),
                List.of(),
                IntStream.range(0, SHIFTS)
                        .mapToObj(day -> List.of(new Stint(86_400L * day, 86_400L * day + 3600, day)))
                        .toList());
        return new RosterProblem(
                IntStream.range(0, SHIFTS)
                        .mapToObj(day -> shift(Weekday.of(DayOfWeek.of(day + 1)), random))
                        .toList(),
                Stream.generate(() -> new RosterProblem.Applicant(leeway, 0, new BitSet()))
                        .limit(WORKERS)
                        .toList(),
                1);
    }

    private static ShiftProblem shift(Weekday day, SplittableRandom random) {
        Task task = Task.named("s", "t", random.nextInt(1, 3), Money.of("1000"));
        List<ShiftProblem.Booking> bookings = IntStream.range(0, WORKERS)
                .filter(worker -> random.nextInt(6) > 0)
                .mapToObj(worker -> {
                    double usual = random.nextDouble(0.5, 0.98);
                    double chance = usual * (0.8 + 0.2 * 0.8);
                    Money price = new Money(random.nextInt(200, 400));
                    var contract = new PlannedContract(
                            "w" + worker, null, Level.HARD, price, 1, 0, Workload.constant(0), false, Map.of("t", 1.0));
                    return new ShiftProblem.Booking(
                            worker,
                            contract,
                            new double[] {1},
                            false,
                            false,
                            chance,
                            price.amount() * chance,
                            price.amount() * (chance + 0.1),
                            new double[][] {{usual, 0.8 * usual}});
                })
                .toList();
        return new ShiftProblem(
                new WeeklyShift(day, "day"),
                List.of(new ShiftProblem.Goal("t", LIMIT, LIMIT, 0.1, 1)),
                List.of(new ShiftProblem.Case(1, List.of(CrewRisk.demand(task, LIMIT)), new boolean[] {true}, WEIGHTS)),
                bookings,
                new double[][] {{0.8, 0.7}});
    }
}
