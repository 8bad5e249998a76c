package io.crewcast.engine.price;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;

/**
 * One worker's prices under one workload. A contract is priced on the workload's distribution, and a temporary offer
 * on the constant that the worker reported.
 */
public final class Tariff {
    private static final double TOLERANCE = 1e-9;

    private final Rates rates;
    private final double standardIncentive;
    private final Rounding rounding;
    private final double expectedLoad;
    private final double coveredLoad;
    private final double highestLoad;

    public Tariff(Rates rates, Workload workload, double standardIncentive) {
        this(rates, workload, standardIncentive, Rounding.TO_THE_CENT);
    }

    public Tariff(Rates rates, Workload workload, double standardIncentive, Rounding rounding) {
        this.rounding = rounding;
        this.rates = rates;
        this.standardIncentive = standardIncentive;
        this.expectedLoad = workload.expected();
        this.coveredLoad = workload.quantile(1 - rates.maxProfitRisk());
        this.highestLoad = workload.quantile(1);
    }

    /** SOFT is not on sale where it could deliver less than nothing. */
    public boolean offers(Level level, double quality) {
        return quality - lossPerLoad(level) * highestLoad >= -TOLERANCE;
    }

    public Money price(Level level, double quality, double cost) {
        return rounding.up(Money.roundedUp(cost + profit(level, quality) + standardIncentive));
    }

    /** What a price adds to the cost, before it is rounded. */
    @NotPromised
    public double margin(Level level, double quality) {
        return profit(level, quality) + standardIncentive;
    }

    private double profit(Level level, double quality) {
        double rate = level == Level.HARD ? rates.priorityCostRate() * quality : 0;
        return Math.max(rates.minProfit() + rate * coveredLoad, rate * expectedLoad);
    }

    public double expectedQuality(Level level, double quality) {
        return quality - lossPerLoad(level) * expectedLoad;
    }

    public double lossPerLoad(Level level) {
        return level == Level.SOFT ? rates.qualityLossPerLoad() : 0;
    }
}
