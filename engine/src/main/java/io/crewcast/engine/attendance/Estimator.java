package io.crewcast.engine.attendance;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates attendance so that a promise made on it holds. Counting each worker's share of past rounds does not: a
 * planner picks those who were lucky, habits drift, and people stay away together.
 */
public final class Estimator {
    private static final int THIN_DAYS = 10;

    /** The margin is past optimism, and this many standard errors of the level of attendance. */
    private static final double CAUTION = 0.5;

    private Estimator() {}

    /**
     * The estimate for these workers at this site.
     *
     * @param headcount about how many must be present in a round, which tells how choosy a planner can be
     */
    public static Attendance estimate(Site site, List<Worker> workers, List<Presence> history, double headcount) {
        Register register = Register.of(site, workers, history);
        WalkForward past = new WalkForward(register);
        Recipe recipe = past.bestRecipe();
        Tally tally = recipe.tally(register, register.rounds());
        double[][] bySlot = recipe.rates(tally);
        int[] slotOf = recipe.rhythm().slots(register.starts());
        List<Double> shares = slotShares(slotOf, tally.slots());
        double[] rates = Arrays.stream(bySlot)
                .mapToDouble(worker -> IntStream.range(0, worker.length)
                        .mapToDouble(slot -> shares.get(slot) * worker[slot])
                        .sum())
                .toArray();

        // A bad day long ago may come again, so shocks are read from the whole history.
        Shocks shocks = Shocks.fit(
                register, slotOf, recipe.rates(recipe.withoutRecency().tally(register, register.rounds())));
        int[] picked = likelyPicked(rates, headcount);
        double error = levelError(register, tally, shocks, rates, picked);
        double margin = CAUTION * error + beyondNoise(past.optimism(recipe, picked.length), error);
        Shocks cautious = shocks.plus(List.of(new Scenario(1, -margin)));

        Map<String, Attendance.Habit> habits = new LinkedHashMap<>();
        for (int worker = 0; worker < rates.length; worker++) {
            Register.Entry entry = register.workers().get(worker);
            habits.put(
                    entry.worker(),
                    new Attendance.Habit(
                            Math.min(1, rates[worker]),
                            Arrays.stream(bySlot[worker]).boxed().toList(),
                            entry.to() - entry.from(),
                            entry.attended().length));
        }
        var grounds = new Attendance.Grounds(
                register.rounds(),
                register.days(),
                tally.siteRate(),
                Double.isFinite(recipe.halfLifeDays()) ? recipe.halfLifeDays() : null,
                recipe.pooling(),
                recipe.rhythm(),
                shocks.sd(),
                margin,
                register.days() < THIN_DAYS);
        return new Attendance(
                habits,
                shares,
                cautious.condensed(),
                cautious.plus(slotShifts(rates, bySlot, shares, picked)).condensed(),
                grounds);
    }

    /** The most reliable workers, until twice the headcount is expected, which is about what crews are overbooked by. */
    private static int[] likelyPicked(double[] rates, double headcount) {
        int[] bestFirst = Ranking.descending(rates.length, worker -> rates[worker]);
        int count = 0;
        for (double expected = 0; count < rates.length && expected < 2 * Math.max(1, headcount); count++) {
            expected += rates[bestFirst[count]];
        }
        return Arrays.copyOf(bestFirst, count);
    }

    /**
     * Optimism is a difference between two spans of about half the history each, so its error is twice that of the level.
     * It is shrunk by the share of it that this noise explains.
     */
    private static double beyondNoise(double optimism, double levelError) {
        return optimism <= 0 ? 0 : Math.pow(optimism, 3) / (optimism * optimism + 4 * levelError * levelError);
    }

    /** The standard error, in log-odds, of the picked workers' level. Rounds of one day share their shock. */
    private static double levelError(Register register, Tally tally, Shocks shocks, double[] rates, int[] picked) {
        double information = Arrays.stream(picked)
                .mapToDouble(worker -> rates[worker] * (1 - rates[worker]))
                .sum();
        double roundsADay = Math.max(1, register.rounds() / Math.max(1.0, register.days()));
        double oneDay = Math.pow(shocks.sd(), 2) + 1 / Math.max(0.25, information * roundsADay);
        return Math.sqrt(oneDay / Math.max(0.25, tally.effectiveDays()));
    }

    private static List<Double> slotShares(int[] slotOf, int slots) {
        return IntStream.range(0, slots)
                .mapToObj(slot -> slots == 1
                        ? 1.0
                        : Arrays.stream(slotOf).filter(each -> each == slot).count() / (double) slotOf.length)
                .toList();
    }

    private static List<Scenario> slotShifts(double[] rates, double[][] bySlot, List<Double> shares, int[] picked) {
        double[] usual =
                Arrays.stream(picked).mapToDouble(worker -> rates[worker]).toArray();
        double[] once = Arrays.stream(picked).mapToDouble(worker -> 1).toArray();
        return shares.size() == 1
                ? Scenario.INDEPENDENT
                : IntStream.range(0, shares.size())
                        .mapToObj(slot -> new Scenario(
                                shares.get(slot),
                                Shifts.matching(
                                        usual,
                                        once,
                                        Arrays.stream(picked)
                                                .mapToDouble(worker -> bySlot[worker][slot])
                                                .sum())))
                        .toList();
    }
}
