package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import org.jspecify.annotations.Nullable;

/**
 * A long-term agreement: in each round in which the worker turns up, it does this task for this payment.
 *
 * @param quality delivered with no other load
 * @param qualityLossPerLoad zero at the HARD level
 * @param workload the distribution on which the contract was priced
 */
public record Contract(
        String site,
        String task,
        String worker,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload) {
    /** A reported workload counts only inside the range that was priced; with no report, the mean stands in. */
    public double qualityAt(@Nullable Double reportedWorkload) {
        double load = reportedWorkload == null ? workload.expected() : workload.clamp(reportedWorkload);
        return Math.max(0, quality - qualityLossPerLoad * load);
    }
}
