package io.crewcast.engine.rostering;

import io.crewcast.engine.risk.Scenario;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many of some tasks a shift's crew is expected to leave short, if those who came could be divided freely. For one task
 * that is its shortfall risk. Quality is counted in whole units, rounded up, so the figure is never above the true one.
 */
final class Gauge {
    /** How bad a day workers are compared on, in log-odds. Which is best depends on the crew's size and the shocks. */
    static final double[] TILTS = {0.3, 1, 0, 2.5};

    /** Where qualities differ, the best worker counts for this many units. */
    static final int FINEST = 8;

    private static final double TOLERANCE = 1e-9;

    final int[] tasks;

    /** By booking. */
    final int[] units;

    /** By booking, then by kind of round, through all the shift's cases. */
    final double[][] chances;

    /** By kind, then by the units that came: the tasks left short, times the kind's weight. Beyond its end none is. */
    final double[][] loss;

    final double aim;
    final double limit;

    /** How many times higher the true risk has proved to be. */
    double bias = 1;

    private final double[][] strengths = new double[TILTS.length][];
    private final double[] weights;

    Gauge(ShiftProblem shift, int[] tasks) {
        this.tasks = tasks;
        double[] quality = shift.bookings().stream()
                .mapToDouble(booking -> Arrays.stream(tasks)
                        .mapToDouble(task -> booking.quality()[task])
                        .max()
                        .orElse(0))
                .toArray();
        double unit = unitOf(quality);
        units = Arrays.stream(quality)
                .mapToInt(each -> (int) Math.ceil(each / unit - TOLERANCE))
                .toArray();
        chances = shift.bookings().stream()
                .map(booking -> booking.chances().length == 1
                        ? booking.chances()[0]
                        : Stream.of(booking.chances())
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .toArray(double[][]::new);
        weights = shift.cases().stream()
                .flatMapToDouble(
                        each -> each.weights().stream().mapToDouble(weight -> weight * each.rounds() / shift.rounds()))
                .toArray();
        loss = new double[weights.length][];
        int kind = 0;
        for (ShiftProblem.Case each : shift.cases()) {
            double[] left = tasksShort(Arrays.stream(tasks)
                    .mapToDouble(task -> Math.ceil(each.demand().get(task).target() / unit - TOLERANCE)));
            for (int end = kind + each.weights().size(); kind < end; kind++) {
                double weight = weights[kind];
                loss[kind] = Arrays.stream(left).map(count -> count * weight).toArray();
            }
        }
        aim = allowance(shift, ShiftProblem.Goal::aim);
        limit = allowance(shift, ShiftProblem.Goal::limit);
    }

    int kinds() {
        return weights.length;
    }

    /** By booking, the units that it brings on a day this bad. */
    double[] strengths(int tilt) {
        if (strengths[tilt] == null) {
            Scenario badDay = new Scenario(1, -TILTS[tilt]);
            strengths[tilt] = new double[units.length];
            for (int booking = 0; booking < units.length; booking++) {
                for (int kind = 0; kind < weights.length; kind++) {
                    strengths[tilt][booking] +=
                            units[booking] * weights[kind] * badDay.attendance(chances[booking][kind]);
                }
            }
        }
        return strengths[tilt];
    }

    /** The largest unit that counts every quality exactly, or else a fine one. */
    private static double unitOf(double[] qualities) {
        double best = Arrays.stream(qualities).max().orElse(0);
        if (best == 0) {
            return 1;
        }
        return best
                / IntStream.range(1, FINEST)
                        .filter(parts -> Arrays.stream(qualities)
                                .allMatch(each -> Math.abs(Math.IEEEremainder(each * parts / best, 1)) < TOLERANCE))
                        .findFirst()
                        .orElse(FINEST);
    }

    /** By the units that came. Serving the smallest tasks first serves the most. */
    private double[] tasksShort(DoubleStream needs) {
        double[] reached = needs.sorted().toArray();
        Arrays.parallelPrefix(reached, Double::sum);
        double[] left = new double
                [(int) Math.min(
                        reached[reached.length - 1], Arrays.stream(units).sum() + 1.0)];
        Arrays.setAll(
                left, came -> Arrays.stream(reached).filter(need -> need > came).count());
        return left;
    }

    private double allowance(ShiftProblem shift, ToDoubleFunction<ShiftProblem.Goal> risk) {
        return TOLERANCE
                + Arrays.stream(tasks)
                        .mapToDouble(task ->
                                risk.applyAsDouble(shift.tasks().get(task)) * shift.rounds(task) / shift.rounds())
                        .sum();
    }
}
