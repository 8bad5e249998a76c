package io.crewcast.engine.rostering;

import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How large a crew's mean must be, given that a count of independent draws stays near its mean. A line below the loss cannot
 * use that: it allows for a large crew that sometimes all stays away, and is loose by the whole of a bad day.
 *
 * @param passing by kind of round, then by booking: its chance of being counted
 * @param losses by kind, then by the count. Each falls as the count rises.
 */
record Concentration(double[][] passing, double[][] losses) {

    private static final int HALVINGS = 20;

    /** No crew whose loss is within the allowance has a lower total of these weights, which are by booking. */
    double leastTotal(double[] weights, double allowance) {
        List<DoubleUnaryOperator> means =
                Stream.of(passing).map(chances -> most(chances, weights)).toList();
        List<DoubleUnaryOperator> variances = Stream.of(passing)
                .map(chances -> most(
                        Arrays.stream(chances)
                                .map(chance -> chance * (1 - chance))
                                .toArray(),
                        weights))
                .toList();
        double tooLow = 0;
        double enough = Arrays.stream(weights).sum();
        for (int step = 0; step < HALVINGS; step++) {
            double total = (tooLow + enough) / 2;
            double loss = IntStream.range(0, losses.length)
                    .mapToDouble(kind -> leastLoss(
                            losses[kind],
                            means.get(kind).applyAsDouble(total),
                            variances.get(kind).applyAsDouble(total)))
                    .sum();
            tooLow = loss > allowance ? total : tooLow;
            enough = loss > allowance ? enough : total;
        }
        return tooLow;
    }

    /** The most of these values that bookings of some total weight can have: a fractional knapsack. */
    private static DoubleUnaryOperator most(double[] values, double[] weights) {
        int[] order = Ranking.descending(values.length, i -> values[i] == 0 ? 0 : values[i] / weights[i]);
        return total -> {
            double room = total;
            double sum = 0;
            for (int i : order) {
                if (weights[i] > room) {
                    return sum + values[i] * room / weights[i];
                }
                sum += values[i];
                room -= weights[i];
            }
            return sum;
        };
    }

    /**
     * For a count whose mean and variance are at most these. Its median is no more than
     * the mean rounded up (Jogdeo and Samuels), and Cantelli's and Bernstein's inequalities hold its upper tail down.
     */
    private static double leastLoss(double[] loss, double mean, double variance) {
        double least = 0;
        double below = 0;
        for (int count = (int) Math.ceil(mean); count < loss.length; count++) {
            double excess = count + 1 - mean;
            double above = Math.min(
                    variance / (variance + excess * excess),
                    Math.exp(-excess * excess / (2 * variance + 2 * excess / 3)));
            double upTo = 1 - Math.min(0.5, above);
            least += loss[count] * (upTo - below);
            below = upTo;
        }
        return least;
    }
}
