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
 * @param task absent in a pooled crew
 * @param signed whether it was in force before this plan
 * @param tasks those that a pooled worker can do, each with its quality there; empty otherwise
 * @param shifts the weekly shifts of a rostered contract. Those that the plan adds to a signed one are pending.
 * @param wage present where the price depends on the round. The payment is then that of the dearest shift.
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
