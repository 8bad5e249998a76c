package io.crewcast.engine.attendance;

import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns what a worker's record says of the days that a promise covers. It stands at many past days, and regresses each
 * worker's attendance over the horizon that followed on the {@link Signs} of that day. So a site's own history tells how
 * far luck wears off, how often people leave, and whether someone who has been away for days comes back.
 */
final class Forecast {
    /** Enough for a year at a horizon of a month. Each takes a pass over the history. */
    private static final int MOST_ORIGINS = 48;

    /** Origins this close share most of their horizon, and closer ones would add little. */
    private static final int ORIGINS_PER_HORIZON = 4;

    /** A short history is still looked at from about this many days. */
    private static final int FEWEST_ORIGINS = 12;

    /** An origin needs a past to read signs from: a fifth of the history, but no more than this many days. */
    private static final int ENOUGH_PAST_DAYS = 10;

    /** Rounds from {@code origin} up to {@code end} followed these signs. */
    private record Trial(Signs signs, int origin, int end, double shareOfHorizon) {}

    private final Register register;
    private final int[] slotOf;
    private final List<Trial> trials = new ArrayList<>();
    private final double[] weights;

    /** The horizon is in calendar days. */
    Forecast(Register register, Recipe recipe, int[] slotOf, int horizonDays) {
        this.register = register;
        this.slotOf = slotOf;
        int days = register.days();
        int horizon = register.mostDaysWithin(horizonDays);
        int stride = Math.max(1, Math.min(horizon / ORIGINS_PER_HORIZON, days / FEWEST_ORIGINS));
        int earliest = Math.max(2, Math.min(ENOUGH_PAST_DAYS, days / 5));
        // The latest origins see only a part of their horizon, but they know most about the site as it is now.
        int latest = days - Math.max(1, Math.min(horizon, days / 3) / 2);
        for (int day = latest; day >= earliest && trials.size() < MOST_ORIGINS; day -= stride) {
            int origin = register.firstRoundOf(day);
            trials.add(new Trial(
                    Signs.before(origin, register, recipe, slotOf),
                    origin,
                    register.firstRoundOf(day + horizon),
                    Math.min(1, (days - day) / (double) horizon)));
        }
        weights = LogisticRegression.fit(trials.stream().flatMap(this::cases).toList(), Signs.HABIT_ALONE);
    }

    /** By worker and slot, over the horizon that follows these signs. */
    double[][] rates(Signs signs) {
        return signs.rates(weights);
    }

    /**
     * How the workers who looked best at each origin turned out in each later round. A planner picks just these, so
     * their surprises hold bad days, drift and the winner's curse together, as a plan would have met them.
     */
    List<Shocks.Surprise> surprises(double headcount) {
        int[] trialsOfRound = new int[register.rounds()];
        trials.forEach(trial -> IntStream.range(trial.origin, trial.end).forEach(round -> trialsOfRound[round]++));
        List<Shocks.Surprise> surprises = new ArrayList<>();
        for (Trial trial : trials) {
            double[][] rates = rates(trial.signs);
            int[] staying = Arrays.stream(trial.signs.known())
                    .filter(worker -> entry(worker).couldAttend(trial.end - 1))
                    .toArray();
            int[] picked = likelyPicked(rates, staying, headcount);
            int[] came = new int[trial.end - trial.origin];
            for (int worker : picked) {
                Register.Entry entry = entry(worker);
                Arrays.stream(entry.attended(), entry.attendedBefore(trial.origin), entry.attendedBefore(trial.end))
                        .forEach(round -> came[round - trial.origin]++);
            }
            Map<Integer, Shocks.Expectation> bySlot = new HashMap<>();
            for (int round = trial.origin; round < trial.end && picked.length > 0; round++) {
                Shocks.Expectation expected = bySlot.computeIfAbsent(
                        slotOf[round],
                        slot -> Shocks.Expectation.of(Arrays.stream(picked)
                                .mapToDouble(worker -> rates[worker][slot])
                                .toArray()));
                // A round follows several origins, but is only one round's worth of evidence.
                surprises.add(expected.given(came[round - trial.origin], 1.0 / trialsOfRound[round]));
            }
        }
        return surprises;
    }

    /** The most reliable of these workers, until twice the headcount is expected, which is about what crews are overbooked by. */
    static int[] likelyPicked(double[][] rates, int[] among, double headcount) {
        double[] usual = Arrays.stream(among)
                .mapToDouble(worker -> Tally.sum(rates[worker]) / rates[worker].length)
                .toArray();
        int[] bestFirst = Ranking.descending(among.length, i -> usual[i]);
        int count = 0;
        for (double expected = 0; count < among.length && expected < 2 * Math.max(1, headcount); count++) {
            expected += usual[bestFirst[count]];
        }
        return Arrays.stream(bestFirst, 0, count).map(i -> among[i]).toArray();
    }

    /** Absences come in runs, so a worker's whole horizon counts as only one observation. */
    private Stream<LogisticRegression.Case> cases(Trial trial) {
        return Arrays.stream(trial.signs.known())
                .filter(worker -> entry(worker).couldAttend(trial.origin))
                .mapToObj(worker -> {
                    Register.Entry entry = entry(worker);
                    int end = Math.min(trial.end, entry.to());
                    double came = entry.attendedBefore(end) - entry.attendedBefore(trial.origin);
                    return new LogisticRegression.Case(
                            trial.signs.byWorker()[worker], came / (end - trial.origin), trial.shareOfHorizon);
                });
    }

    private Register.Entry entry(int worker) {
        return register.workers().get(worker);
    }
}
