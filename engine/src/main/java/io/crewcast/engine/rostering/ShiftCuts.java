package io.crewcast.engine.rostering;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Linear inequalities that every crew obeys whose gauge is within an allowance.
 *
 * <p>Coming with chance p is like passing two draws: one with p / top, and then one with the chance {@code top} of the most
 * reliable worker. So the gauge is the mean of h(M), where M counts those who pass the first draw, and h is the loss smoothed by
 * the second. Any line below h then bounds it by the mean of M alone, which is linear in the crew. Smoothing keeps the part of
 * the spread that no crew can avoid, which Markov's inequality throws away.
 */
final class ShiftCuts {
    /** The lines touch h at these shares of the present crew's M. */
    private static final double[] TOUCHING = {1, 0.95, 0.85};

    /** The crew's coefficients, by booking, add up to at least 1. The fixed bookings are allowed for already. */
    record Cut(int shift, double[] coefficients) {}

    private final int shift;
    private final Staffing staffing;
    private final Gauge gauge;
    private final double allowance;

    private ShiftCuts(int shift, Staffing staffing, int gauge) {
        this.shift = shift;
        this.staffing = staffing;
        this.gauge = staffing.gauges[gauge];
        this.allowance = Math.max(this.gauge.aim, staffing.readings()[gauge].risk()) + Crew.TOLERANCE;
    }

    /** For crews that meet the shift's aims, or that do as well as the present one where that misses them. */
    static List<Cut> of(int shift, Staffing staffing) {
        return IntStream.range(0, staffing.gauges.length)
                .mapToObj(gauge -> new ShiftCuts(shift, staffing, gauge))
                .flatMap(ShiftCuts::all)
                .toList();
    }

    private Stream<Cut> all() {
        boolean heads = Arrays.stream(gauge.units).allMatch(units -> units <= 1);
        double[] tops = new double[gauge.kinds()];
        Arrays.setAll(
                tops,
                kind -> heads
                        ? Math.max(
                                Crew.TOLERANCE,
                                Stream.of(gauge.chances)
                                        .mapToDouble(chances -> chances[kind])
                                        .max()
                                        .orElse(1))
                        : 1);
        double[][] smoothed = IntStream.range(0, tops.length)
                .mapToObj(kind -> smoothed(kind, tops[kind]))
                .toArray(double[][]::new);
        double[][] passing = IntStream.range(0, tops.length)
                .mapToObj(kind -> IntStream.range(0, gauge.units.length)
                        .mapToDouble(booking -> gauge.units[booking] * gauge.chances[booking][kind] / tops[kind])
                        .toArray())
                .toArray(double[][]::new);
        List<Cut> lines = Arrays.stream(TOUCHING)
                .mapToObj(share -> onTheMean(smoothed, passing, share))
                .flatMap(Optional::stream)
                .toList();
        if (!heads) {
            return lines.stream();
        }
        // The first line weighs the kinds of round as they matter, so it is the one to raise.
        Optional<Cut> raised = lines.stream()
                .findFirst()
                .map(Cut::coefficients)
                .flatMap(weights -> cut(weights, new Concentration(passing, smoothed).leastTotal(weights, allowance)));
        return Stream.of(raised.stream(), onTheSize().stream(), lines.stream()).flatMap(cuts -> cuts);
    }

    private Optional<Cut> onTheMean(double[][] smoothed, double[][] byKind, double share) {
        double[] coefficients = new double[gauge.units.length];
        double needed = -allowance;
        for (int kind = 0; kind < byKind.length; kind++) {
            double[] passing = byKind[kind];
            double[] curve = smoothed[kind];
            double fall = fallAt(
                    curve,
                    share
                            * staffing.crew.stream()
                                    .mapToDouble(booking -> passing[booking])
                                    .sum());
            needed += IntStream.range(0, curve.length)
                    .mapToDouble(count -> curve[count] + fall * count)
                    .min()
                    .orElse(0);
            Arrays.setAll(coefficients, booking -> coefficients[booking] + fall * passing[booking]);
        }
        return cut(coefficients, needed);
    }

    /** No crew is smaller than one that has the most reliable workers of each kind of round. */
    private Optional<Cut> onTheSize() {
        double[][] bestFirst = IntStream.range(0, gauge.kinds())
                .mapToObj(kind -> IntStream.range(0, gauge.units.length)
                        .mapToDouble(booking -> -gauge.units[booking] * gauge.chances[booking][kind])
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
        double[] risks = new double[staffing.crew.cardinality() + 1];
        for (int kind = 0; kind < bestFirst.length; kind++) {
            double[] chances = bestFirst[kind];
            double[] own = losses(kind, risks.length, count -> -chances[count]);
            Arrays.setAll(risks, size -> risks[size] + own[size]);
        }
        return cut(Arrays.stream(gauge.units).asDoubleStream().toArray(), (double)
                Arrays.stream(risks).takeWhile(risk -> risk > allowance).count());
    }

    private double[] smoothed(int kind, double top) {
        int counts = Arrays.stream(gauge.units).sum() + 1;
        return top == 1 ? Arrays.copyOf(gauge.loss[kind], counts) : losses(kind, counts, count -> top);
    }

    /** The expected loss with none of these workers, with the first, with the first two, and so on. */
    private double[] losses(int kind, int counts, IntToDoubleFunction chanceOf) {
        double[] loss = gauge.loss[kind];
        double[] mass = new double[loss.length + 1];
        mass[0] = 1;
        double[] losses = new double[counts];
        for (int count = 0; count < counts; count++) {
            double chance = count + 1 < counts ? chanceOf.applyAsDouble(count) : 0;
            for (int came = Math.min(count, loss.length - 1); came >= 0; came--) {
                losses[count] += mass[came] * loss[came];
                mass[came + 1] += mass[came] * chance;
                mass[came] *= 1 - chance;
            }
        }
        return losses;
    }

    /** How steeply the curve's lower convex hull falls at this point. */
    private static double fallAt(double[] curve, double point) {
        int[] hull = new int[curve.length];
        int size = 0;
        for (int next = 0; next < curve.length; next++) {
            while (size > 1 && fall(curve, hull[size - 2], hull[size - 1]) <= fall(curve, hull[size - 1], next)) {
                size--;
            }
            hull[size++] = next;
        }
        for (int i = 1; i < size; i++) {
            if (hull[i] >= point || i == size - 1) {
                return Math.max(0, fall(curve, hull[i - 1], hull[i]));
            }
        }
        return 0;
    }

    private static double fall(double[] curve, int from, int to) {
        return (curve[from] - curve[to]) / (to - from);
    }

    private Optional<Cut> cut(double[] coefficients, double needed) {
        double left = needed
                - staffing.crew.stream()
                        .filter(booking -> staffing.bookings.get(booking).fixed())
                        .mapToDouble(booking -> coefficients[booking])
                        .sum();
        // No one booking can do more than meet the whole of it.
        return left <= Crew.TOLERANCE
                ? Optional.empty()
                : Optional.of(new Cut(
                        shift,
                        Arrays.stream(coefficients)
                                .map(each -> Math.min(1, each / left))
                                .toArray()));
    }
}
