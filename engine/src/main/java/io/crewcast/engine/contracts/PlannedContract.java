package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;

/**
 * One contract of a plan, with the terms on which it was priced.
 *
 * @param signed whether it was in force before this plan
 */
public record PlannedContract(
        String worker,
        String task,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload,
        boolean signed) {}
