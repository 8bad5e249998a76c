package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.WeekSlots;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How each worker's chance of coming rises and falls over the slots of the week. Everyone starts flat, at its overall rate.
 * The cycles that the site shares move that first, and then the worker's own, each as far as its rounds outweigh the pooling.
 */
final class WeekShapes {
    private final Tally tally;

    /** By worker, then slot. */
    private final double[][] rates;

    WeekShapes(Tally tally, Recipe recipe) {
        this.tally = tally;
        WeekSlots slots = recipe.rhythm().slots();
        rates = Arrays.stream(tally.overallRates(recipe.pooling()))
                .mapToObj(rate ->
                        DoubleStream.generate(() -> rate).limit(slots.count()).toArray())
                .toArray(double[][]::new);
        recipe.rhythm()
                .shared()
                .forEach((cycle, pooling) -> slots.gathered(cycle).forEach(place -> moveEveryone(place, pooling)));
        recipe.rhythm()
                .own()
                .forEach((cycle, pooling) -> slots.gathered(cycle).forEach(place -> moveEach(place, pooling)));
    }

    /** The worker's rate in each slot, if over a usual week it has this one. */
    double[] around(int worker, double overall) {
        if (rates[worker].length == 1) {
            return new double[] {overall};
        }
        double raise = Math.exp(Shifts.matching(rates[worker], tally.rounds(), overall * Tally.sum(tally.rounds())));
        return Arrays.stream(rates[worker])
                .map(rate -> Shifts.timesOdds(rate, raise))
                .toArray();
    }

    private void moveEveryone(int[] slots, double pooling) {
        double rounds = sum(tally.rounds(), slots);
        double came = Tally.sum(cells(tally.came(), slots));
        double chances = Tally.sum(cells(tally.chances(), slots));
        // A handful who have all come so far would call for a shift without end. Half an absence keeps it finite.
        double shift = Shifts.matching(
                cells(rates, slots),
                cells(tally.chances(), slots),
                came < chances - Tally.NEGLIGIBLE ? came : came * came / (came + 0.5));
        double raise = Math.exp(shift * rounds / (rounds + pooling));
        Arrays.stream(rates).forEach(worker -> raise(worker, slots, raise));
    }

    private void moveEach(int[] slots, double pooling) {
        for (int worker = 0; worker < rates.length; worker++) {
            double chances = sum(tally.chances()[worker], slots);
            double expected = 0;
            for (int slot : slots) {
                expected += tally.chances()[worker][slot] * rates[worker][slot];
            }
            if (chances > Tally.NEGLIGIBLE) {
                double usual = expected / chances;
                double own = (sum(tally.came()[worker], slots) + pooling * usual) / (chances + pooling);
                raise(rates[worker], slots, Shifts.odds(own) / Shifts.odds(usual));
            }
        }
    }

    private static void raise(double[] rates, int[] slots, double oddsTimes) {
        for (int slot : slots) {
            rates[slot] = Shifts.timesOdds(rates[slot], oddsTimes);
        }
    }

    private static double[] cells(double[][] byWorker, int[] slots) {
        double[] cells = new double[byWorker.length * slots.length];
        Arrays.setAll(cells, cell -> byWorker[cell / slots.length][slots[cell % slots.length]]);
        return cells;
    }

    private static double sum(double[] bySlot, int[] slots) {
        double sum = 0;
        for (int slot : slots) {
            sum += bySlot[slot];
        }
        return sum;
    }
}
