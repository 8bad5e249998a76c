package io.crewcast.engine.rostering;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole roster while it is being chosen. It keeps the working-time rules, and can take its latest changes back. */
final class Rota {
    // Among rosters of nearly equal cost, these prefer the shifts that people have, and even hours.
    private static final double FAMILIAR_DISCOUNT = 0.005;
    private static final double FOR_EACH_OTHER_SHIFT = 0.001;

    /** About what a look at the rules takes. */
    private static final long RULE_WORK = 300;

    private record Flip(int shift, int booking) {}

    final RosterProblem problem;
    final Staffing[] shifts;
    final double usualCost;

    private final Effort effort;

    /** By worker, the shifts that this plan gives it, and how many it has in all. */
    private final BitSet[] held;

    private final int[] load;

    /** By shift, then by booking. */
    private final double[][] costs;

    private final int[][] workers;

    /** By worker, the shifts that have been held against the rules since its last change, and those of them that passed. */
    private final BitSet[] asked;

    private final BitSet[] allowed;
    private final List<Flip> journal = new ArrayList<>();
    private double cost;

    /** With only those who are signed or pinned. */
    Rota(RosterProblem problem, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        usualCost = Math.max(
                0.01,
                problem.shifts().stream()
                        .flatMap(shift -> shift.bookings().stream())
                        .mapToDouble(ShiftProblem.Booking::cost)
                        .average()
                        .orElse(1));
        shifts = problem.shifts().stream()
                .map(shift -> new Staffing(shift, shift.worthServing(), usualCost, effort))
                .toArray(Staffing[]::new);
        held = problem.workers().stream()
                .map(worker -> (BitSet) worker.pinned().clone())
                .toArray(BitSet[]::new);
        load = problem.workers().stream()
                .mapToInt(worker -> worker.kept() + worker.pinned().cardinality())
                .toArray();
        asked = Stream.generate(BitSet::new).limit(held.length).toArray(BitSet[]::new);
        allowed = Stream.generate(BitSet::new).limit(held.length).toArray(BitSet[]::new);
        costs = Stream.of(shifts)
                .map(shift -> shift.bookings.stream()
                        .mapToDouble(booking -> booking.cost() * (booking.familiar() ? 1 - FAMILIAR_DISCOUNT : 1))
                        .toArray())
                .toArray(double[][]::new);
        workers = Stream.of(shifts)
                .map(shift -> shift.bookings.stream()
                        .mapToInt(ShiftProblem.Booking::worker)
                        .toArray())
                .toArray(int[][]::new);
        for (Staffing shift : shifts) {
            IntStream.range(0, shift.bookings.size())
                    .filter(booking -> shift.bookings.get(booking).fixed())
                    .forEach(shift::flip);
        }
    }

    /** What the search minimises. */
    double score() {
        return cost + Stream.of(shifts).mapToDouble(Staffing::penalty).sum();
    }

    /** What a booking that is out would add to the score's cost, or what one that is in does. */
    double price(int shift, int booking) {
        int others = load[workers[shift][booking]] - (shifts[shift].crew.get(booking) ? 1 : 0);
        return costs[shift][booking] + FOR_EACH_OTHER_SHIFT * usualCost * others;
    }

    int workerOf(int shift, int booking) {
        return workers[shift][booking];
    }

    /** Negative if the worker cannot hold that shift. */
    int bookingOf(int shift, int worker) {
        return Arrays.binarySearch(workers[shift], worker);
    }

    BitSet heldBy(int worker) {
        return held[worker];
    }

    /** Whether the working-time rules let a booking that is out come in. */
    boolean allows(int shift, int booking) {
        int worker = workers[shift][booking];
        if (!asked[worker].get(shift)) {
            effort.spend(RULE_WORK);
            asked[worker].set(shift);
            allowed[worker].set(
                    shift,
                    problem.workers()
                            .get(worker)
                            .leeway()
                            .breach(held[worker], shift)
                            .isEmpty());
        }
        return allowed[worker].get(shift);
    }

    /** Adds a booking that is allowed, or takes out one that is movable. */
    void flip(int shift, int booking) {
        apply(shift, booking);
        journal.add(new Flip(shift, booking));
    }

    /** Keeps the changes so far. */
    void commit() {
        journal.clear();
    }

    void rollBack() {
        for (int i = journal.size() - 1; i >= 0; i--) {
            apply(journal.get(i).shift, journal.get(i).booking);
        }
        journal.clear();
    }

    List<BitSet> snapshot() {
        return Stream.of(shifts).map(shift -> (BitSet) shift.crew.clone()).toList();
    }

    void restore(List<BitSet> crews) {
        for (int shift = 0; shift < shifts.length; shift++) {
            BitSet differing = (BitSet) crews.get(shift).clone();
            differing.xor(shifts[shift].crew);
            for (int booking : differing.stream().toArray()) {
                apply(shift, booking);
            }
        }
        journal.clear();
    }

    private void apply(int shift, int booking) {
        int worker = workers[shift][booking];
        int sign = shifts[shift].crew.get(booking) ? -1 : 1;
        cost += sign * price(shift, booking);
        load[worker] += sign;
        held[worker].flip(shift);
        asked[worker].clear();
        shifts[shift].flip(booking);
    }
}
