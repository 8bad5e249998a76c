package io.crewcast.engine.rostering;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One weekly shift's crew while it is being chosen, and what its risk counts for against pay. */
final class Staffing {
    /** Penalties are in bookings of the usual cost. An aim is worth the last few that it takes. */
    private static final double FOR_AN_AIM = 3;

    /** For a task that is certain to fall short, at the lowest priority. */
    private static final double FOR_A_SHORTFALL = 1000;

    /**
     * A guarantee counts as this much risk. If it came before all else, a site that is short of hours would leave one shift
     * empty to take another from 11% to 10%.
     */
    private static final double RISK_FOR_A_GUARANTEE = 0.1;

    /** For each factor of e over the aim. So a usual booking is worth making if it cuts the risk by 2%. */
    private static final double FOR_EXCESS = 50;

    /** For each head that is expected to be missing from a lost shift, where no one booking moves the risk. It is in dearest prices. */
    private static final double FOR_A_GAP = 2;

    final ShiftProblem problem;
    final List<ShiftProblem.Booking> bookings;

    /** The tasks that it tries to guarantee. */
    final int[] served;

    /** One for all the served tasks, and then one for each that is closed to some workers. */
    final Gauge[] gauges;

    final BitSet crew = new BitSet();

    /** By booking, the quality that is expected of it. */
    final double[] supplies;

    /** A limit on the expected pay, which keeps the overrun risk down. */
    double payCap = Double.POSITIVE_INFINITY;

    private final double usualCost;
    private final double priority;

    /** The served tasks' targets, together. */
    private final double size;

    private final double need;
    private final double gapPrice;
    private final Effort effort;
    private Reading @Nullable [] readings;
    private double pay;
    private double supply;

    Staffing(ShiftProblem problem, int[] served, double usualCost, Effort effort) {
        this.problem = problem;
        this.bookings = problem.bookings();
        this.served = served;
        this.usualCost = usualCost;
        this.effort = effort;
        gauges = Stream.concat(
                        Stream.of(served),
                        Arrays.stream(served)
                                .filter(task -> served.length > 1 && !problem.isOpenToAll(task))
                                .mapToObj(task -> new int[] {task}))
                .map(tasks -> new Gauge(problem, tasks))
                .toArray(Gauge[]::new);
        priority = Arrays.stream(served)
                .mapToDouble(task -> problem.tasks().get(task).priority())
                .sum();
        size = Crew.TOLERANCE
                + Arrays.stream(served).mapToDouble(problem::target).sum();
        double[] qualities = bookings.stream()
                .mapToDouble(booking -> Arrays.stream(booking.quality()).max().orElse(0))
                .toArray();
        supplies = IntStream.range(0, qualities.length)
                .mapToDouble(i -> qualities[i] * bookings.get(i).chance())
                .toArray();
        // Just anyone is of no use to a task that is closed to some.
        need = Arrays.stream(problem.allTasks())
                .filter(problem::isOpenToAll)
                .mapToDouble(problem::target)
                .sum();
        gapPrice = FOR_A_GAP
                * Math.max(
                        usualCost,
                        bookings.stream()
                                .mapToDouble(
                                        booking -> booking.contract().payment().amount())
                                .max()
                                .orElse(0))
                / Math.max(Crew.TOLERANCE, Arrays.stream(qualities).average().orElse(1));
    }

    /** The same crew, for other tasks. */
    Staffing serving(int[] tasks) {
        Staffing other = new Staffing(problem, tasks, usualCost, effort);
        crew.stream().forEach(other::flip);
        other.payCap = payCap;
        return other;
    }

    /** Adds a booking, or takes it out. */
    void flip(int booking) {
        crew.flip(booking);
        int sign = crew.get(booking) ? 1 : -1;
        pay += sign * bookings.get(booking).pay();
        supply += sign * supplies[booking];
        readings = sign < 0 || readings == null ? null : each(readings, reading -> reading.with(booking));
    }

    Reading[] readings() {
        if (readings == null) {
            readings = Stream.of(gauges).map(gauge -> Reading.of(gauge, crew)).toArray(Reading[]::new);
            Stream.of(readings).forEach(reading -> effort.spend(100 + reading.size() * crew.cardinality() / 2));
        }
        return readings;
    }

    Reading[] readingsWithout(int booking) {
        return each(readings(), reading -> reading.without(booking));
    }

    /** The gauge's risk as a multiple of its aim. */
    double strain(int gauge) {
        return readings()[gauge].risk() * gauges[gauge].bias / gauges[gauge].aim;
    }

    boolean meetsItsAim() {
        return IntStream.range(0, gauges.length).allMatch(gauge -> strain(gauge) <= 1);
    }

    boolean keepsItsLimit() {
        return IntStream.range(0, gauges.length)
                .allMatch(gauge -> strain(gauge) * gauges[gauge].aim <= gauges[gauge].limit);
    }

    double penalty() {
        return penalty(readings(), -1, -1);
    }

    /** With one booking out, as the readings have it already, and one in. Either may be -1, for none. */
    double penalty(Reading[] rest, int out, int in) {
        double excess = 0;
        boolean lost = false;
        double shortfalls = 0;
        for (int i = 0; i < gauges.length; i++) {
            double risk = gauges[i].bias * (in < 0 ? rest[i].risk() : rest[i].riskWith(in));
            if (risk > gauges[i].aim) {
                excess += FOR_AN_AIM + FOR_EXCESS * Math.log(risk / gauges[i].aim);
                lost |= risk > gauges[i].limit;
                shortfalls = Math.max(shortfalls, risk - gauges[i].limit);
            }
        }
        double gap = lost || served.length < problem.tasks().size()
                ? Math.max(0, need - supply + (out < 0 ? 0 : supplies[out]) - (in < 0 ? 0 : supplies[in]))
                : 0;
        return usualCost
                        * (excess
                                + (lost
                                        ? FOR_A_SHORTFALL
                                                * priority
                                                * (RISK_FOR_A_GUARANTEE + shortfalls / served.length)
                                        : 0))
                + gapPrice * gap;
    }

    boolean affords(int out, int in) {
        return pay + bookings.get(in).pay() - (out < 0 ? 0 : bookings.get(out).pay()) <= payCap;
    }

    double pay() {
        return pay;
    }

    /** The expected quality, as a share of the served tasks' targets. */
    double filled() {
        return supply / size;
    }

    double priorityForItsSize() {
        return priority / size;
    }

    /** The members that a search may take out. */
    int[] movable() {
        return crew.stream().filter(booking -> !bookings.get(booking).fixed()).toArray();
    }

    List<ShiftProblem.Booking> members() {
        return crew.stream().mapToObj(bookings::get).toList();
    }

    private Reading[] each(Reading[] all, UnaryOperator<Reading> change) {
        Reading[] changed = new Reading[all.length];
        for (int i = 0; i < all.length; i++) {
            effort.spend(50 + 5 * all[i].size());
            changed[i] = change.apply(all[i]);
        }
        return changed;
    }
}
