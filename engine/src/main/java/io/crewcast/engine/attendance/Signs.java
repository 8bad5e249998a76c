package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.WeekSlots;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What was known of each worker as some round began, in the terms that {@link Forecast} weighs.
 *
 * @param byWorker a constant, the habit in log-odds, how the last days differ from it, the length of the present
 *     absence, and how new the worker is
 * @param known the workers who had had a round to come to, and had not left
 */
record Signs(double[][] byWorker, int[] known, double siteRate) {
    /** The weights that simply believe the habit. */
    static final double[] HABIT_ALONE = {0, 1, 0, 0, 0};

    /** In days with rounds: an eighth of a habit's half-life, so that the two tell different things. */
    private static final double RECENT_HALF_LIFE_DAYS = Recipe.HALF_LIFE_DAYS / 8;

    static Signs before(int round, Register register, Recipe recipe) {
        Tally tally = Tally.of(register, WeekSlots.ONE, 0, round, Recipe.HALF_LIFE_DAYS);
        Tally recent = Tally.of(register, WeekSlots.ONE, 0, round, RECENT_HALF_LIFE_DAYS);
        double[] habits = tally.overallRates(recipe.pooling());

        double roundsADay = register.roundsADay();
        double[][] signs = new double[habits.length][];

        for (int worker = 0; worker < habits.length; worker++) {
            Register.Entry entry = register.workers().get(worker);
            double habit = Shifts.logOdds(habits[worker]);
            double daysKnown = Math.max(0, round - entry.from()) / roundsADay;
            signs[worker] = new double[] {
                1,
                habit,
                Shifts.logOdds(recent.pooled(worker, habits[worker], roundsADay)) - habit,
                Math.log1p(register.daysAway(entry, round)),
                1 / Math.sqrt(1 + daysKnown)
            };
        }
        int[] known = IntStream.range(0, habits.length)
                .filter(worker -> register.workers().get(worker).couldAttend(round - 1))
                .toArray();
        return new Signs(signs, known, tally.siteRate());
    }

    /** By worker, over a usual week. A worker of whom nothing is known gets the site's rate. */
    double[] rates(double[] weights) {
        double[] rates = new double[byWorker.length];
        Arrays.fill(rates, siteRate);
        for (int worker : known) {
            rates[worker] = Shifts.rate(LogisticRegression.dot(weights, byWorker[worker]));
        }
        return rates;
    }
}
