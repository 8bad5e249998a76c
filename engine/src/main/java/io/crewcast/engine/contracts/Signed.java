package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;

/** A contract in force. A new plan keeps it, at its price and on its terms, and counts it toward its task's crew. */
public record Signed(
        String worker,
        String task,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload) {
    public Signed {
        Require.id("worker", worker);
        Require.id("task", task);
        Require.present("level", level);
        Require.notNegative("payment", payment);
        ContractProblem.amount("quality", quality);
        ContractProblem.amount("qualityLossPerLoad", qualityLossPerLoad);
        Require.present("workload", workload);
    }
}
