package io.crewcast.engine.planning.internal;

import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.pool.internal.Turns;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How one task has fared under its guarantee. A renewal carries the record on, and any other plan starts it afresh.
 *
 * @param limit on its shortfall risk
 */
public record PromiseRecord(String task, boolean guaranteed, double limit, int rounds, int shortfalls) {
    /** How far one round moves the aim: the step of adaptive conformal inference (Gibbs and Candès, 2021). */
    private static final double STEP = 0.03;

    /** Below this share of a limit, crews grow fast and gain little, since what remains are days when nobody comes. */
    private static final double LOWEST_AIM = 0.1;

    /** The records that signing this plan starts, or carries on from the earlier ones. */
    public static List<PromiseRecord> after(
            SitePlan plan, ToDoubleFunction<String> limits, List<PromiseRecord> earlier) {
        Map<String, PromiseRecord> carried = earlier.stream()
                .filter(record -> record.guaranteed && plan.renewal() != null)
                .collect(Collectors.toMap(PromiseRecord::task, Function.identity()));
        return plan.tasks().stream()
                .map(task -> {
                    PromiseRecord before = task.guaranteed() ? carried.get(task.id()) : null;
                    return new PromiseRecord(
                            task.id(),
                            task.guaranteed(),
                            limits.applyAsDouble(task.id()),
                            before == null ? 0 : before.rounds,
                            before == null ? 0 : before.shortfalls);
                })
                .toList();
    }

    /**
     * The share of each limit that a renewal may use. Each round adds {@code STEP * (limit - observed)} to the aim, which
     * holds the long-run rate whatever the drift. Good rounds pay off bad ones, but no plan is aimed above its limit.
     */
    public static double aim(List<PromiseRecord> records) {
        List<PromiseRecord> promised =
                records.stream().filter(PromiseRecord::guaranteed).toList();
        double limits = promised.stream().mapToDouble(PromiseRecord::limit).sum();
        double credit = promised.stream()
                .mapToDouble(record -> record.limit * record.rounds - record.shortfalls)
                .sum();
        return limits == 0 ? 1 : Math.max(LOWEST_AIM, Math.min(1, 1 + STEP * credit / limits));
    }

    /** The guaranteed tasks, in the order in which a pool serves them in the next round. */
    public static List<String> turns(List<PromiseRecord> records) {
        List<PromiseRecord> promised = records.stream()
                .filter(PromiseRecord::guaranteed)
                .sorted(Comparator.comparing(PromiseRecord::task))
                .toList();
        int[] order = Turns.order(
                promised.stream().mapToDouble(PromiseRecord::shortfalls).toArray(),
                promised.stream().mapToDouble(PromiseRecord::limit).toArray());
        return Arrays.stream(order).mapToObj(i -> promised.get(i).task).toList();
    }

    public PromiseRecord afterRound(boolean covered) {
        return new PromiseRecord(task, guaranteed, limit, rounds + 1, shortfalls + (covered ? 0 : 1));
    }
}
