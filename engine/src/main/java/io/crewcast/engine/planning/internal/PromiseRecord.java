package io.crewcast.engine.planning.internal;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.planning.RenewalReport;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.TotalCost;
import io.crewcast.engine.pool.internal.Turns;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.week.WeeklyShift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one task has fared under its guarantee. A renewal carries the record on, and any other plan starts it afresh.
 *
 * @param limit on its shortfall risk
 * @param forecast the risk that the estimator gives it now, before any correction by this record
 * @param foretold the sum of those forecasts over its rounds
 * @param servedIn in a roster, the weekly shifts that serve it first. Its record is then kept while its mean risk is within the limit.
 */
public record PromiseRecord(
        String task,
        boolean guaranteed,
        double limit,
        double forecast,
        int rounds,
        int shortfalls,
        double foretold,
        @Nullable List<WeeklyShift> servedIn) {

    /** For a crew that holds every round. */
    public PromiseRecord(
            String task,
            boolean guaranteed,
            double limit,
            double forecast,
            int rounds,
            int shortfalls,
            double foretold) {
        this(task, guaranteed, limit, forecast, rounds, shortfalls, foretold, null);
    }

    /** How far one round moves the aim: the step of adaptive conformal inference (Gibbs and Candès, 2021). */
    private static final double STEP = 0.03;

    /** A long record is held about this many standard errors below its limit. Held at the limit, it would be over it half the time. */
    private static final double STANDARD_ERRORS = 0.5;

    /** Until a record is this long, the room that each plan leaves for chance is all that it needs. */
    private static final int LONG_RECORD = 50;

    /** Below this share of a limit, crews grow fast and gain little, since what remains are days when nobody comes. */
    private static final double LOWEST_AIM = 0.1;

    /** However good the record, a forecast is not taken to be more than twice too gloomy. */
    private static final double HIGHEST_AIM = 2;

    /** Forecasts start with the credit of so many shortfalls for each task, rightly foretold: fifty rounds at 10%. */
    private static final double PRIOR_SHORTFALLS = 5;

    /** The records that signing this plan starts, or carries on from the earlier ones. */
    public static List<PromiseRecord> after(
            SitePlan plan, ToDoubleFunction<String> limits, List<PromiseRecord> earlier) {
        RenewalReport renewal = plan.renewal();
        TotalCost total = plan.totalCost();
        RosterOutlook roster = plan.roster();
        Map<String, PromiseRecord> carried = earlier.stream()
                .filter(record -> record.guaranteed && renewal != null)
                .collect(Collectors.toMap(PromiseRecord::task, Function.identity()));
        return plan.tasks().stream()
                .map(task -> {
                    double limit = total == null ? limits.applyAsDouble(task.id()) : 1 - total.confidence();
                    double forecast = task.promisedShortfallRisk() * gloom(plan);
                    boolean kept = task.guaranteed() || (roster != null && task.promisedShortfallRisk() <= limit);
                    List<WeeklyShift> servedIn = roster == null ? null : roster.serving(task.id());
                    PromiseRecord before = kept ? carried.get(task.id()) : null;
                    return before == null
                            ? new PromiseRecord(task.id(), kept, limit, forecast, 0, 0, 0, servedIn)
                            : new PromiseRecord(
                                    task.id(),
                                    true,
                                    limit,
                                    forecast,
                                    before.rounds,
                                    before.shortfalls,
                                    before.foretold,
                                    servedIn);
                })
                .toList();
    }

    /**
     * The multiple of each limit that a renewal's forecast may reach. Each round adds {@code STEP * (limit - observed)} to
     * the aim, which holds the long-run rate whatever the drift. Luck alone must not license a riskier plan, so the aim
     * passes 1 only as far as the forecasts have proved too gloomy.
     */
    public static double aim(List<PromiseRecord> records) {
        List<PromiseRecord> promised =
                records.stream().filter(PromiseRecord::guaranteed).toList();
        double limits = sum(promised, PromiseRecord::limit);
        if (limits == 0) {
            return 1;
        }
        double shortfalls = sum(promised, PromiseRecord::shortfalls);
        double conformal = 1 + STEP * (sum(promised, PromiseRecord::shortfallsAllowed) - shortfalls) / limits;
        double prior = PRIOR_SHORTFALLS * promised.size();
        double gloom = (sum(promised, PromiseRecord::foretold) + prior) / (shortfalls + prior);
        return Math.max(LOWEST_AIM, Math.min(conformal, Math.max(1, Math.min(HIGHEST_AIM, gloom))));
    }

    /** How many times the plan's forecast exceeds what it promises. */
    public static double gloom(SitePlan plan) {
        return plan.renewal() == null ? 1 : Math.max(1, plan.renewal().aim());
    }

    /** The guaranteed tasks, in the order in which a pool serves them in the next round. */
    public static List<String> turns(List<PromiseRecord> records) {
        return inOrder(records.stream().filter(PromiseRecord::guaranteed).toList());
    }

    /** The same for one weekly shift, since in a roster each serves its own tasks first. */
    public static List<String> turns(List<PromiseRecord> records, WeeklyShift weekly) {
        List<PromiseRecord> served = byShift(records).get(weekly);
        return served == null ? turns(records) : inOrder(served);
    }

    /** For each weekly shift of a roster, the records of the tasks that it serves first. */
    public static Map<WeeklyShift, List<PromiseRecord>> byShift(List<PromiseRecord> records) {
        Map<WeeklyShift, List<PromiseRecord>> served = new HashMap<>();
        for (PromiseRecord record : records) {
            requireNonNullElse(record.servedIn, List.<WeeklyShift>of())
                    .forEach(weekly -> served.computeIfAbsent(weekly, first -> new ArrayList<>())
                            .add(record));
        }
        return served;
    }

    private static List<String> inOrder(List<PromiseRecord> served) {
        List<PromiseRecord> promised = served.stream()
                .sorted(Comparator.comparing(PromiseRecord::task))
                .toList();
        int[] order = Turns.order(
                promised.stream().mapToDouble(PromiseRecord::shortfalls).toArray(),
                promised.stream().mapToDouble(PromiseRecord::limit).toArray());
        return Arrays.stream(order).mapToObj(i -> promised.get(i).task).toList();
    }

    public PromiseRecord afterRound(boolean covered) {
        return new PromiseRecord(
                task,
                guaranteed,
                limit,
                forecast,
                rounds + 1,
                shortfalls + (covered ? 0 : 1),
                foretold + forecast,
                servedIn);
    }

    private double shortfallsAllowed() {
        return limit * rounds
                - STANDARD_ERRORS
                        * Math.sqrt(limit * (1 - limit))
                        * Math.max(0, Math.sqrt(rounds) - Math.sqrt(LONG_RECORD));
    }

    private static double sum(List<PromiseRecord> records, ToDoubleFunction<PromiseRecord> figure) {
        return records.stream().mapToDouble(figure).sum();
    }
}
