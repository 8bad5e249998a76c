package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;

/** A task, as the planner sees it. Each factor scales the figure before it. */
public record Demand(
        String id,
        double qualityTarget,
        double qualityFactor,
        double maxShortfallRisk,
        Money budget,
        double budgetFactor,
        double maxOverrunRisk,
        double priority) {
    public Demand {
        Require.id("id", id);
        ContractProblem.amount("qualityTarget", qualityTarget);
        Require.between("qualityFactor", qualityFactor, 0, 1000);
        Require.probability("maxShortfallRisk", maxShortfallRisk);
        Require.notNegative("budget", budget);
        Require.between("budgetFactor", budgetFactor, 0, 1000);
        Require.probability("maxOverrunRisk", maxOverrunRisk);
        ContractProblem.amount("priority", Require.positive("priority", priority));
    }

    /** Delivering less than this is a shortfall. */
    public double target() {
        return qualityTarget * qualityFactor;
    }

    /** Paying more than this is an overrun. */
    public Money payLimit() {
        return Money.roundedDown(budget.amount() * budgetFactor);
    }
}
