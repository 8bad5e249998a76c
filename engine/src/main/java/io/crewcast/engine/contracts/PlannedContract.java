package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One contract of a plan, with the terms on which it was priced.
 *
 * @param task absent in a pooled crew
 * @param signed whether it was in force before this plan
 * @param tasks those that a pooled worker can do, each with its quality there; empty otherwise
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
        Map<String, Double> tasks) {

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
}
