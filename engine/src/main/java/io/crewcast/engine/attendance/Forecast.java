package io.crewcast.engine.attendance;

import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns what a worker's record says of the days that a promise covers. It stands at many past days, and regresses each
 * worker's attendance over the horizon that followed on the {@link Signs} of that day. So a site's own history tells how
 * far luck wears off, how often people leave, and whether someone who has been away for days comes back.
 */
final class Forecast {
    /** A year of weeks, so that each season counts for its share. Each origin takes a pass over the history. */
    private static final int MOST_ORIGINS = 52;

    /** A history of fewer weeks is looked at from every day. */
    private static final int FEWEST_WEEKLY_ORIGINS = 8;

    /** The workers whom a planner may pick expect this many times the headcount: a crew is overbooked, and chosen by price too. */
    private static final double PICKED_PER_HEAD = 3;

    /** An origin needs a past to read signs from: a fifth of the history, but no more than this many days. */
    private static final int ENOUGH_PAST_DAYS = 10;

    /** Rounds from {@code origin} up to {@code end} followed these signs. */
    private record Trial(Signs signs, int origin, int end, double shareOfHorizon) {}

    private final Register register;
    private final Recipe recipe;
    private final List<Trial> trials = new ArrayList<>();
    private final double[] weights;

    /** The horizon is in calendar days. */
    Forecast(Register register, Recipe recipe, int horizonDays) {
        this.register = register;
        this.recipe = recipe;
        int days = register.days();
        int horizon = register.mostDaysWithin(horizonDays);
        for (int origin : origins(register)) {
            int day = register.day()[origin];
            trials.add(new Trial(
                    Signs.before(origin, register, recipe),
                    origin,
                    register.firstRoundOf(day + horizon),
                    Math.min(1, (days - day) / (double) horizon)));
        }
        weights = LogisticRegression.fit(trials.stream().flatMap(this::cases).toList(), Signs.HABIT_ALONE);
    }

    /** By worker, over the horizon that follows these signs. */
    double[] rates(Signs signs) {
        return signs.rates(weights);
    }

    /**
     * How the workers who looked best at each origin turned out in each later round. A planner picks just these, so
     * their surprises hold bad days, drift and the winner's curse together, as a plan would have met them.
     */
    List<Shocks.Surprise> surprises(double headcount) {
        int[] slotOf = register.slots(recipe.rhythm().slots());
        int[] trialsOfRound = new int[register.rounds()];
        trials.forEach(trial -> IntStream.range(trial.origin, trial.end).forEach(round -> trialsOfRound[round]++));
        List<Shocks.Surprise> surprises = new ArrayList<>();
        for (Trial trial : trials) {
            double[] usual = rates(trial.signs);
            int[] staying = Arrays.stream(trial.signs.known())
                    .filter(worker -> entry(worker).couldAttend(trial.end - 1))
                    .toArray();
            int[] picked = likelyPicked(usual, staying, headcount);
            WeekShapes shapes = recipe.shapes(register, trial.origin);
            double[][] rates = new double[usual.length][];
            int[] came = new int[trial.end - trial.origin];
            for (int worker : picked) {
                rates[worker] = shapes.around(worker, usual[worker]);
                Register.Entry entry = entry(worker);
                Arrays.stream(entry.attended(), entry.attendedBefore(trial.origin), entry.attendedBefore(trial.end))
                        .forEach(round -> came[round - trial.origin]++);
            }
            Map<Integer, Shocks.Expectation> bySlot = new HashMap<>();
            for (int round = trial.origin; round < trial.end; round++) {
                int[] due = notExcused(picked, round);
                if (due.length == 0) {
                    continue;
                }
                Shocks.Expectation expected = due.length < picked.length
                        ? expectation(rates, due, slotOf[round])
                        : bySlot.computeIfAbsent(slotOf[round], slot -> expectation(rates, picked, slot));
                // A round follows several origins, but is only one round's worth of evidence.
                surprises.add(expected.given(came[round - trial.origin], 1.0 / trialsOfRound[round]));
            }
        }
        return surprises;
    }

    private int[] notExcused(int[] workers, int round) {
        return Arrays.stream(workers)
                .filter(worker -> !entry(worker).isExcused(round))
                .toArray();
    }

    private static Shocks.Expectation expectation(double[][] rates, int[] workers, int slot) {
        return Shocks.Expectation.of(Arrays.stream(workers)
                .mapToDouble(worker -> rates[worker][slot])
                .toArray());
    }

    /** The most reliable of these workers, as many as a planner might pick from. */
    static int[] likelyPicked(double[] rates, int[] among, double headcount) {
        double[] usual =
                Arrays.stream(among).mapToDouble(worker -> rates[worker]).toArray();
        int[] bestFirst = Ranking.descending(among.length, i -> usual[i]);
        int count = 0;
        for (double expected = 0;
                count < among.length && expected < PICKED_PER_HEAD * Math.max(1, headcount);
                count++) {
            expected += usual[bestFirst[count]];
        }
        return Arrays.stream(bestFirst, 0, count).map(i -> among[i]).toArray();
    }

    /**
     * The rounds to stand before. They lie whole weeks back, where there are enough of those, because a day away means one
     * thing on a Friday and another on a Tuesday.
     */
    private static int[] origins(Register register) {
        int earliest = Math.max(2, Math.min(ENOUGH_PAST_DAYS, register.days() / 5));
        IntFunction<int[]> every = days -> Arrays.stream(register.roundsAfterEvery(days))
                .filter(round -> register.day()[round] >= earliest)
                .limit(MOST_ORIGINS)
                .toArray();
        int[] weekly = every.apply(7);
        return weekly.length >= FEWEST_WEEKLY_ORIGINS ? weekly : every.apply(1);
    }

    /** Absences come in runs, so a worker's whole horizon counts as only one observation. */
    private Stream<LogisticRegression.Case> cases(Trial trial) {
        return Arrays.stream(trial.signs.known())
                .filter(worker -> entry(worker).couldAttend(trial.origin) && chances(entry(worker), trial) > 0)
                .mapToObj(worker -> {
                    Register.Entry entry = entry(worker);
                    double came = entry.attendedBefore(trial.end) - entry.attendedBefore(trial.origin);
                    return new LogisticRegression.Case(
                            trial.signs.byWorker()[worker], came / chances(entry, trial), trial.shareOfHorizon);
                });
    }

    private static int chances(Register.Entry entry, Trial trial) {
        return entry.chancesBetween(trial.origin, Math.min(trial.end, entry.to()));
    }

    private Register.Entry entry(int worker) {
        return register.workers().get(worker);
    }
}
