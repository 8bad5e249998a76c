package io.crewcast.engine.price;

import io.crewcast.engine.core.Require;

/**
 * What a worker asks for, whatever the task.
 *
 * @param qualityLossPerLoad quality lost at the SOFT level for each unit of workload
 * @param priorityCostRate cost of putting the task first, for each unit of quality and of workload
 * @param minProfit the least that the worker wants to keep
 * @param maxProfitRisk how often the worker tolerates keeping less than that
 */
public record Rates(double qualityLossPerLoad, double priorityCostRate, double minProfit, double maxProfitRisk) {
    public Rates {
        Require.notNegative("qualityLossPerLoad", qualityLossPerLoad);
        Require.notNegative("priorityCostRate", priorityCostRate);
        Require.notNegative("minProfit", minProfit);
        Require.probability("maxProfitRisk", maxProfitRisk);
    }
}
