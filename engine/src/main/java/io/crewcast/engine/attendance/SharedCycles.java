package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.Cycle;
import io.crewcast.engine.rhythm.WeekSlots;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * Finds the cycles that a whole site follows, by a one-way analysis of variance of its turnout. The unit is a day and not
 * a worker, since on one rainy Friday everyone stays away together, which says little about Fridays.
 */
final class SharedCycles {
    private static final double SIGNIFICANCE = 0.02;

    /** The turnout of a booked handful is far from normal, so the test would pass too often. */
    private static final double SIGNIFICANCE_AMONG_FEW = 0.002;

    /** Half a year of weeks. What a site did before that says little of its week now. */
    private static final int MOST_DAYS = 130;

    /** Even a cycle that explains everything is not believed without a round. */
    private static final double LEAST_POOLING = 0.01;

    private final Register register;
    private final WeekSlots slots;
    private final int[] slotOf;
    private final int first;

    /** By round, the log-odds of its turnout, less what the workers' rates and the cycles found so far explain. */
    private final double[] unexplained;

    private SharedCycles(Register register, WeekSlots slots, double[] rates) {
        this.register = register;
        this.slots = slots;
        slotOf = register.slots(slots);
        first = register.firstRoundOf(register.days() - MOST_DAYS);
        double[] came = new double[register.rounds()];
        double[] expected = new double[came.length];
        double[] due = new double[came.length];
        for (int worker = 0; worker < rates.length; worker++) {
            Register.Entry entry = register.workers().get(worker);
            Arrays.stream(entry.attended()).forEach(round -> came[round]++);
            for (int round = Math.max(first, entry.from()); round < entry.to(); round++) {
                if (!entry.isExcused(round)) {
                    expected[round] += rates[worker];
                    due[round]++;
                }
            }
        }
        double usual = (Tally.sum(expected) + 0.5) / (Tally.sum(due) + 1);
        unexplained = new double[came.length];
        // The log-odds of a handful are biased by their number, which would make a small shift look like a cycle. A
        // first-order step is not.
        Arrays.setAll(
                unexplained,
                round -> register.bookedOnly()
                        ? (came[round] - expected[round]) / Math.max(Tally.NEGLIGIBLE, due[round] * usual * (1 - usual))
                        : Shifts.logOdds((came[round] + 0.5) / (due[round] + 1))
                                - Shifts.logOdds((expected[round] + 0.5) / (due[round] + 1)));
    }

    /** Each with its pooling. The rates are the workers' overall ones. */
    static Map<Cycle, Double> of(Register register, WeekSlots slots, double[] rates) {
        SharedCycles turnout = new SharedCycles(register, slots, rates);
        Map<Cycle, Double> found = new EnumMap<>(Cycle.class);
        slots.cycles().forEach(cycle -> turnout.explainBy(cycle).ifPresent(pooling -> found.put(cycle, pooling)));
        return found;
    }

    private OptionalDouble explainBy(Cycle cycle) {
        Collection<List<Integer>> places = IntStream.range(first, unexplained.length)
                .boxed()
                .collect(Collectors.groupingBy(round -> slots.place(slotOf[round], cycle)))
                .values();
        List<double[]> groups = places.stream().map(this::byDay).toList();
        int days = groups.stream().mapToInt(group -> group.length).sum();
        if (groups.size() < 2 || days <= groups.size()) {
            return OptionalDouble.empty();
        }
        double inside = groups.stream().mapToDouble(SharedCycles::squares).sum();
        double all = squares(groups.stream().flatMapToDouble(Arrays::stream).toArray());
        double ratio =
                (all - inside) / (groups.size() - 1) / Math.max(Tally.NEGLIGIBLE, inside / (days - groups.size()));
        if (FDistribution.of(groups.size() - 1, days - groups.size()).survivalProbability(ratio)
                > (register.bookedOnly() ? SIGNIFICANCE_AMONG_FEW : SIGNIFICANCE)) {
            return OptionalDouble.empty();
        }
        for (List<Integer> rounds : places) {
            double mean = mean(byDay(rounds));
            rounds.forEach(round -> unexplained[round] -= mean);
        }
        // The variance within a place over that between places, counted in rounds.
        double roundsInAPlace = (unexplained.length - first) / (double) groups.size();
        return OptionalDouble.of(Math.max(LEAST_POOLING, roundsInAPlace / (ratio - 1)));
    }

    private double[] byDay(List<Integer> rounds) {
        return rounds.stream()
                .collect(Collectors.groupingBy(
                        round -> register.day()[round], Collectors.averagingDouble(round -> unexplained[round])))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static double squares(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    private static double mean(double[] values) {
        return Tally.sum(values) / values.length;
    }
}
