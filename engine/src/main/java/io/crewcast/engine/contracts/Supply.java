package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Rates;
import io.crewcast.engine.price.Workload;

/** A worker, as the planner sees it. See {@link Rates} for the four rates. */
public record Supply(
        String id,
        double attendance,
        Workload workload,
        double qualityLossPerLoad,
        double priorityCostRate,
        double minProfit,
        double maxProfitRisk) {
    public Supply {
        Require.id("id", id);
        Require.probability("attendance", attendance);
        ContractProblem.amount(
                "workload.max", Require.present("workload", workload).max());
        ContractProblem.amount("qualityLossPerLoad", qualityLossPerLoad);
        ContractProblem.amount("priorityCostRate", priorityCostRate);
        ContractProblem.amount("minProfit", minProfit);
        Require.probability("maxProfitRisk", maxProfitRisk);
    }

    public Supply(String id, double attendance, Workload workload, Rates rates) {
        this(
                id,
                attendance,
                workload,
                rates.qualityLossPerLoad(),
                rates.priorityCostRate(),
                rates.minProfit(),
                rates.maxProfitRisk());
    }

    public Rates rates() {
        return new Rates(qualityLossPerLoad, priorityCostRate, minProfit, maxProfitRisk);
    }
}
