package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.WeekSlots;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/**
 * How often each worker came and could have come, by slot, over a span of rounds. Older days may count for less.
 *
 * @param came by worker, then slot; and so is {@code chances}
 * @param rounds by slot
 * @param expected the operator's guess at the site's rate
 */
record Tally(
        double[][] came,
        double[][] chances,
        double[] rounds,
        @Nullable Double expected) {
    /** A guess is worth as much as seeing this many workers come or stay away. */
    private static final double WORTH_OF_A_GUESS = 20;

    private static final double HIGHEST_GUESS = 0.99;

    /** What is left of a sum of weights that cancel. */
    static final double NEGLIGIBLE = 1e-9;

    static Tally of(Register register, WeekSlots week, int from, int to, double halfLifeDays) {
        int[] slotOf = register.slots(week);
        int slots = week.count();
        double[] weight = new double[register.rounds()];
        double[][] before = new double[slots][register.rounds() + 1];
        for (int round = 0; round < weight.length; round++) {
            weight[round] = round < from || round >= to
                    ? 0
                    : Math.pow(0.5, (register.day()[to - 1] - register.day()[round]) / halfLifeDays);
            for (int slot = 0; slot < slots; slot++) {
                before[slot][round + 1] = before[slot][round] + (slot == slotOf[round] ? weight[round] : 0);
            }
        }
        double[][] came = new double[register.workers().size()][slots];
        double[][] chances = new double[came.length][slots];
        for (int worker = 0; worker < came.length; worker++) {
            Register.Entry entry = register.workers().get(worker);
            for (int round : entry.attended()) {
                came[worker][slotOf[round]] += weight[round];
            }
            for (int slot = 0; slot < slots; slot++) {
                chances[worker][slot] = before[slot][entry.to()] - before[slot][entry.from()];
            }
            for (int round : entry.excused()) {
                chances[worker][slotOf[round]] -= weight[round];
            }
        }
        return new Tally(
                came,
                chances,
                Arrays.stream(before).mapToDouble(slot -> slot[weight.length]).toArray(),
                register.expected());
    }

    /** The site's rate, which is also what a new worker gets. Half a presence and half an absence keep it off 0 and 1. */
    double siteRate() {
        double presences = Arrays.stream(came).mapToDouble(Tally::sum).sum();
        double all = Arrays.stream(chances).mapToDouble(Tally::sum).sum();
        return expected == null
                ? (presences + 0.5) / (all + 1)
                : (presences + WORTH_OF_A_GUESS * Math.min(HIGHEST_GUESS, expected)) / (all + WORTH_OF_A_GUESS);
    }

    /** One rate for each worker, whatever the slot. */
    double[] overallRates(double pooling) {
        double site = siteRate();
        return IntStream.range(0, came.length)
                .mapToDouble(worker -> pooled(worker, site, pooling))
                .toArray();
    }

    /** The worker's share of its rounds, mixed with so many rounds at the prior rate. */
    double pooled(int worker, double prior, double rounds) {
        return (sum(came[worker]) + rounds * prior) / (sum(chances[worker]) + rounds);
    }

    /** Of these counts, if workers' rates follow a beta distribution around the site's that is worth so many rounds. */
    double logLikelihood(double pooling) {
        double comes = pooling * siteRate();
        double stays = pooling - comes;
        return IntStream.range(0, came.length)
                .mapToDouble(worker -> Beta.logBeta(
                                comes + sum(came[worker]),
                                stays + Math.max(0, sum(chances[worker]) - sum(came[worker])))
                        - Beta.logBeta(comes, stays))
                .sum();
    }

    /** The log loss on this tally of these rates, by worker and slot. */
    double loss(IntFunction<double[]> rates) {
        double loss = 0;
        for (int worker = 0; worker < came.length; worker++) {
            double[] bySlot = rates.apply(worker);
            for (int slot = 0; slot < bySlot.length; slot++) {
                loss -= came[worker][slot] * Math.log(bySlot[slot])
                        + (chances[worker][slot] - came[worker][slot]) * Math.log1p(-bySlot[slot]);
            }
        }
        return loss;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
