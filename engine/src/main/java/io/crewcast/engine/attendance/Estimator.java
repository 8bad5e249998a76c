package io.crewcast.engine.attendance;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Estimates attendance so that a promise made on it holds. Counting each worker's share of past rounds does not: a
 * planner picks those who were lucky, habits drift, people leave or stay away for weeks, and they stay away together.
 */
public final class Estimator {
    private static final int THIN_DAYS = 10;

    /** The error of the level fades from the margin by then, since the room that a plan leaves for chance covers the rest. */
    private static final double AMPLE_DAYS = 30;

    /** With no history at all, the level is still taken to lie within this of even odds, which is 12% to 88%. */
    private static final double LARGEST_ERROR = 2;

    /** How far an operator's guess at the level may be off, in log-odds. Around 85%, that is 77% to 90%. */
    private static final double ERROR_OF_A_GUESS = 0.5;

    /** Where history holds only bookings, a crew is taken to be this many standard errors worse than it looks. */
    private static final double ERRORS_OF_A_CREW = 0.75;

    private Estimator() {}

    /**
     * The estimate for these workers at this site, over the days that a promise there covers.
     *
     * @param headcount about how many must be present in a round, which tells how choosy a planner can be
     */
    public static Attendance estimate(Site site, List<Worker> workers, List<Presence> history, double headcount) {
        return estimate(site, workers, history, headcount, Map.of());
    }

    /** The same, where some workers were known before their first row in this history. */
    public static Attendance estimate(
            Site site,
            List<Worker> workers,
            List<Presence> history,
            double headcount,
            Map<String, Instant> knownSince) {
        return estimate(site, workers, history, headcount, knownSince, Map.of());
    }

    /** The same, where some workers were let off the rounds with these starts. */
    @NotPromised
    public static Attendance estimate(
            Site site,
            List<Worker> workers,
            List<Presence> history,
            double headcount,
            Map<String, Instant> knownSince,
            Map<String, Set<Instant>> letOff) {
        Register register = Register.of(site, workers, history, knownSince, letOff);
        Recipe recipe = new WalkForward(register).bestRecipe();
        Forecast forecast = new Forecast(register, recipe, Term.daysPromised(site));
        Signs now = Signs.before(register.rounds(), register, recipe);
        Unseen unseen = new Unseen(register, now.siteRate(), Term.daysPromised(site));
        double[] dormant =
                register.workers().stream().mapToDouble(unseen::dormant).toArray();
        double[] usual = forecast.rates(now);
        Arrays.setAll(
                usual,
                worker -> dormant[worker] == 0
                        ? usual[worker]
                        : Math.min(usual[worker], (1 - dormant[worker]) * now.siteRate()));
        // A short history has the margin in its place.
        double matured = Math.min(1, Math.sqrt(register.days() / AMPLE_DAYS));
        if (register.bookedOnly()) {
            Arrays.setAll(
                    usual,
                    worker -> usual[worker]
                            - matured
                                    * allowance(
                                            usual[worker], register.workers().get(worker), recipe, headcount));
        }
        WeekShapes shapes = recipe.shapes(register, register.rounds());
        double[][] bySlot = IntStream.range(0, usual.length)
                .mapToObj(worker -> shapes.around(worker, usual[worker]))
                .toArray(double[][]::new);
        List<Double> shares = slotShares(site, register, recipe.rhythm().slots());
        double[] rates = Arrays.stream(bySlot)
                .mapToDouble(worker -> IntStream.range(0, worker.length)
                        .mapToDouble(slot -> shares.get(slot) * worker[slot])
                        .sum())
                .toArray();

        // Where only some are booked for each round, a planner picks among that many times more.
        double choice = headcount / register.shareBooked();
        Shocks shocks = Shocks.fit(forecast.surprises(choice));
        int[] picked = Forecast.likelyPicked(rates, now.known(), choice);
        // Past optimism is held against the forecast. Past pessimism earns nothing, since a run of luck may end.
        double error = levelError(register, shocks, rates, picked);
        double margin = error * (1 - matured) + beyondNoise(-shocks.mean(), error);
        Shocks cautious = shocks.plus(List.of(new Scenario(1, -shocks.mean() - margin)));

        Map<String, Attendance.Habit> habits = new LinkedHashMap<>();
        for (int worker = 0; worker < rates.length; worker++) {
            Register.Entry entry = register.workers().get(worker);
            habits.put(
                    entry.worker(),
                    new Attendance.Habit(
                            Math.min(1, rates[worker]),
                            Arrays.stream(bySlot[worker]).boxed().toList(),
                            entry.chancesBetween(entry.from(), entry.to()),
                            entry.attended().length,
                            register.daysAway(entry, register.rounds()),
                            dormant[worker]));
        }
        var grounds = new Attendance.Grounds(
                register.rounds(),
                register.days(),
                now.siteRate(),
                Recipe.HALF_LIFE_DAYS,
                recipe.pooling(),
                Rhythm.of(recipe.rhythm().slots()),
                shocks.sd(),
                margin,
                register.days() < THIN_DAYS,
                recipe.rhythm());
        return new Attendance(
                habits,
                shares,
                cautious.condensed(),
                cautious.plus(slotShifts(rates, bySlot, shares, picked)).condensed(),
                grounds);
    }

    /**
     * A worker who is seen only in its bookings is little known, and a small crew repeats the error in its few members' rates
     * every week. So each rate loses its share of the crew's error. In a large crew the errors cancel.
     */
    private static double allowance(double rate, Register.Entry worker, Recipe recipe, double headcount) {
        double seen = worker.chancesBetween(worker.from(), worker.to()) + recipe.pooling() + 1;
        double error = Math.sqrt(rate * (1 - rate) / seen / Math.max(1, headcount));
        return Math.min(rate / 2, ERRORS_OF_A_CREW * error);
    }

    /**
     * Optimism is a difference between two spans of about half the history each, so its error is twice that of the level.
     * It is shrunk by the share of it that this noise explains.
     */
    private static double beyondNoise(double optimism, double levelError) {
        return optimism <= 0 ? 0 : Math.pow(optimism, 3) / (optimism * optimism + 4 * levelError * levelError);
    }

    /** The standard error, in log-odds, of the picked workers' level. Rounds of one day share their shock. */
    private static double levelError(Register register, Shocks shocks, double[] rates, int[] picked) {
        double information = Arrays.stream(picked)
                .mapToDouble(worker -> rates[worker] * (1 - rates[worker]))
                .sum();
        double oneDay = Math.pow(shocks.sd(), 2)
                + 1 / Math.max(0.25, information * register.shareBooked() * register.roundsADay());
        return register.expected() == null
                ? Math.min(LARGEST_ERROR, Math.sqrt(oneDay / register.days()))
                : 1 / Math.sqrt(register.days() / oneDay + 1 / Math.pow(ERROR_OF_A_GUESS, 2));
    }

    /** Among the rounds that follow the history, which under a new schedule are not like those in it. */
    private static List<Double> slotShares(Site site, Register register, WeekSlots slots) {
        if (slots.count() == 1) {
            return List.of(1.0);
        }
        LocalDate next =
                register.starts().get(register.rounds() - 1).toLocalDate().plusDays(1);
        List<DatedRound> rounds = SiteCalendar.of(
                        site.contracting(site.crew(), null, RenewalKind.MANUAL, site.renewDays()), register.starts())
                .promisedFrom(next);
        double[] counts = new double[slots.count()];
        rounds.forEach(round -> counts[slots.slotOf(round.startsAt())]++);
        return Arrays.stream(counts).mapToObj(count -> count / rounds.size()).toList();
    }

    private static List<Scenario> slotShifts(double[] rates, double[][] bySlot, List<Double> shares, int[] picked) {
        double[] usual =
                Arrays.stream(picked).mapToDouble(worker -> rates[worker]).toArray();
        double[] once = Arrays.stream(picked).mapToDouble(worker -> 1).toArray();
        return shares.size() == 1
                ? Scenario.INDEPENDENT
                : IntStream.range(0, shares.size())
                        .filter(slot -> shares.get(slot) > 0)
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
