package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.Wage;
import io.crewcast.engine.week.WeeklyShift;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One contract of a plan, with the terms on which it was priced.
 *
 * @param task the task's id; null in a pooled crew
 * @param payment the pay for each round that is worked, in the site's currency
 * @param quality the quality delivered with no other load; in a pool, the least among its tasks
 * @param qualityLossPerLoad the quality lost for each unit of workload; 0 at the HARD level
 * @param workload the distribution of the worker's other load, on which the contract was priced
 * @param signed whether it was in force before this plan
 * @param tasks the tasks that a pooled worker can do, each with its quality there; empty otherwise
 * @param shifts the weekly shifts of a rostered contract. Those that the plan adds to a signed one are pending.
 * @param wage the agreed rates, where the price depends on the round, and otherwise null. With them, the payment is
 *     that of the dearest shift.
 */
public record PlannedContract(
        String worker,
        @Nullable String task,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload,
        boolean signed,
        Map<String, Double> tasks,
        List<HeldShift> shifts,
        @Nullable Wage wage) {

    /** For every round, at one price. */
    public PlannedContract(
            String worker,
            @Nullable String task,
            Level level,
            Money payment,
            double quality,
            double qualityLossPerLoad,
            Workload workload,
            boolean signed,
            Map<String, Double> tasks) {
        this(worker, task, level, payment, quality, qualityLossPerLoad, workload, signed, tasks, List.of(), null);
    }

    /** For one task. */
    public PlannedContract(
            String worker,
            String task,
            Level level,
            Money payment,
            double quality,
            double qualityLossPerLoad,
            Workload workload,
            boolean signed) {
        this(worker, task, level, payment, quality, qualityLossPerLoad, workload, signed, Map.of());
    }

    public PlannedContract priced(Money price, List<HeldShift> held, @Nullable Wage rates) {
        return new PlannedContract(
                worker, task, level, price, quality, qualityLossPerLoad, workload, signed, tasks, held, rates);
    }

    @NotPromised
    public PlannedContract withTasks(Map<String, Double> pooled) {
        return new PlannedContract(
                worker, task, level, payment, quality, qualityLossPerLoad, workload, signed, pooled, shifts, wage);
    }

    /** The tasks that the worker may be given, each with its quality there. */
    @NotPromised
    public Map<String, Double> qualityByTask() {
        return task == null ? tasks : Map.of(task, quality);
    }

    public boolean holds(WeeklyShift weekly) {
        return shifts.isEmpty()
                || shifts.stream().anyMatch(held -> held.weekly().equals(weekly));
    }
}
