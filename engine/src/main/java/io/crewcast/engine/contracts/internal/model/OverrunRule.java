package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.List;

/** A task's overrun limit must hold both over the scenarios and with independent absences, so the worse one counts. */
public final class OverrunRule {
    private OverrunRule() {}

    /** The risk that must be within the limit, by the exact evaluator. */
    public static double risk(Crew crew, Money payLimit, List<Scenario> scenarios) {
        double independent = crew.overrunRisk(payLimit);
        return scenarios.equals(Scenario.INDEPENDENT)
                ? independent
                : Math.max(independent, crew.overrunRisk(payLimit, scenarios));
    }

    /** The least pay limit at which that risk is at most {@code maxRisk}. */
    public static Money leastPayLimit(Crew crew, double maxRisk, List<Scenario> scenarios) {
        return crew.payLimitFor(maxRisk, scenarios).max(crew.payLimitFor(maxRisk, Scenario.INDEPENDENT));
    }
}
