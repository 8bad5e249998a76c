package io.crewcast.engine.rostering;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import io.crewcast.engine.worktime.Leeway;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A proven lower bound on the cost of any roster that is as safe in each shift, by Lagrangian relaxation. Each of the
 * {@link ShiftCuts} gets a price, and each worker then fills its week with the shifts that pay best, as a fractional knapsack.
 * Any prices give a bound, and subgradient steps look for the best.
 */
final class RosterBound {
    private static final int STEPS = 400;

    /** The step is halved after this many that did not raise the bound. */
    private static final int PATIENCE = 12;

    private final Rota rota;
    private final List<ShiftCuts.Cut> cuts;
    private final Leeway.Week[] weeks;
    private final double fixedCost;

    /** By shift, then by booking: its cost. */
    private final double[][] costs;

    /** The same, less what the cuts pay for it. */
    private final double[][] reduced;

    /** By worker, the shifts that it could hold and its booking in each. */
    private final int[][] shiftsOf;

    private final int[][] bookingsOf;
    private double bound;
    private double[] hourPrices;

    RosterBound(Rota rota, Effort effort) {
        this.rota = rota;
        int shifts = rota.shifts.length;
        cuts = IntStream.range(0, shifts)
                .boxed()
                .flatMap(shift -> ShiftCuts.of(shift, rota.shifts[shift]).stream())
                .toList();
        IdentityHashMap<Leeway, Leeway.Week> shared = new IdentityHashMap<>();
        weeks = rota.problem.workers().stream()
                .map(worker -> shared.computeIfAbsent(worker.leeway(), Leeway::fullestWeek))
                .toArray(Leeway.Week[]::new);
        fixedCost = Stream.of(rota.shifts)
                .flatMap(shift -> shift.bookings.stream())
                .filter(ShiftProblem.Booking::fixed)
                .mapToDouble(ShiftProblem.Booking::cost)
                .sum();
        costs = Stream.of(rota.shifts)
                .map(shift -> shift.bookings.stream()
                        .mapToDouble(ShiftProblem.Booking::cost)
                        .toArray())
                .toArray(double[][]::new);
        reduced = Stream.of(costs).map(double[]::clone).toArray(double[][]::new);
        shiftsOf = IntStream.range(0, weeks.length)
                .mapToObj(worker -> IntStream.range(0, shifts)
                        .filter(shift -> {
                            int booking = rota.bookingOf(shift, worker);
                            return booking >= 0
                                    && !rota.shifts[shift].bookings.get(booking).fixed();
                        })
                        .toArray())
                .toArray(int[][]::new);
        bookingsOf = IntStream.range(0, weeks.length)
                .mapToObj(worker -> Arrays.stream(shiftsOf[worker])
                        .map(shift -> rota.bookingOf(shift, worker))
                        .toArray())
                .toArray(int[][]::new);
        bound = fixedCost;
        hourPrices = new double[weeks.length];
        ascend(effort);
    }

    double value() {
        return bound;
    }

    /** What the worker's hours on this shift are worth to its other shifts. */
    double surcharge(int shift, int booking) {
        int worker = rota.workerOf(shift, booking);
        return hourPrices[worker] * weeks[worker].hours()[shift];
    }

    private void ascend(Effort effort) {
        double[] byShift = Stream.of(rota.shifts)
                .mapToDouble(shift -> Arrays.stream(shift.movable())
                        .mapToDouble(booking -> shift.bookings.get(booking).cost())
                        .sum())
                .toArray();
        double target = fixedCost + Arrays.stream(byShift).sum();
        // Each shift's first cut starts at about what the shift costs now.
        double[] prices = IntStream.range(0, cuts.size())
                .mapToDouble(cut ->
                        cut > 0 && cuts.get(cut - 1).shift() == cuts.get(cut).shift()
                                ? 0
                                : byShift[cuts.get(cut).shift()])
                .toArray();
        double boldness = 1;
        for (int step = 0, stalled = 0; step < STEPS && bound < target && !effort.exhausted(); step++) {
            double[] slack = new double[cuts.size()];
            double[] hours = new double[weeks.length];
            double value = relax(prices, slack, hours, effort);
            if (value > bound) {
                bound = value;
                hourPrices = hours;
                stalled = 0;
            } else if (++stalled % PATIENCE == 0) {
                boldness /= 2;
            }
            Arrays.setAll(slack, cut -> prices[cut] == 0 ? Math.max(0, slack[cut]) : slack[cut]);
            double stride = boldness
                    * (target - value)
                    / (Crew.TOLERANCE
                            + Arrays.stream(slack).map(each -> each * each).sum());
            Arrays.setAll(prices, cut -> Math.max(0, prices[cut] + stride * slack[cut]));
        }
    }

    /** The relaxed optimum at these prices. It fills in how far each cut is from being met, and what an hour of each worker is worth. */
    private double relax(double[] prices, double[] slack, double[] hours, Effort effort) {
        for (int shift = 0; shift < costs.length; shift++) {
            System.arraycopy(costs[shift], 0, reduced[shift], 0, costs[shift].length);
        }
        for (int cut = 0; cut < prices.length; cut++) {
            double[] own = reduced[cuts.get(cut).shift()];
            double[] coefficients = cuts.get(cut).coefficients();
            for (int booking = 0; booking < own.length; booking++) {
                own[booking] -= prices[cut] * coefficients[booking];
            }
            effort.spend(4L * own.length);
        }
        double[][] taken =
                Stream.of(costs).map(shift -> new double[shift.length]).toArray(double[][]::new);
        double value = fixedCost + Arrays.stream(prices).sum();
        for (int worker = 0; worker < weeks.length; worker++) {
            value += fillWeek(worker, taken, hours);
        }
        for (int cut = 0; cut < prices.length; cut++) {
            double[] coefficients = cuts.get(cut).coefficients();
            double[] shares = taken[cuts.get(cut).shift()];
            slack[cut] = 1;
            for (int booking = 0; booking < shares.length; booking++) {
                slack[cut] -= coefficients[booking] * shares[booking];
            }
        }
        return value;
    }

    private double fillWeek(int worker, double[][] taken, double[] hourPrice) {
        int[] shifts = shiftsOf[worker];
        int[] bookings = bookingsOf[worker];
        double[] hours = weeks[worker].hours();
        IntToDoubleFunction gainForAnHour = i -> -reduced[shifts[i]][bookings[i]] / (hours[shifts[i]] + Crew.TOLERANCE);
        double room = weeks[worker].room();
        double value = 0;
        for (int i : Ranking.descending(shifts.length, gainForAnHour)) {
            if (gainForAnHour.applyAsDouble(i) <= 0) {
                break;
            }
            double share = hours[shifts[i]] <= room ? 1 : room / hours[shifts[i]];
            taken[shifts[i]][bookings[i]] = share;
            value += share * reduced[shifts[i]][bookings[i]];
            room -= share * hours[shifts[i]];
            if (share < 1) {
                hourPrice[worker] = gainForAnHour.applyAsDouble(i);
                break;
            }
        }
        return value;
    }
}
