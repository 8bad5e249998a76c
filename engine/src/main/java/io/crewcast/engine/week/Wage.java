package io.crewcast.engine.week;

import io.crewcast.engine.core.Money;
import java.time.Duration;

/**
 * The rates on which a contract was agreed, where its price differs from round to round.
 *
 * @param cost the worker's cost for a round, in the site's currency. A shift's pay factor multiplies it.
 * @param hourlyCost the worker's cost for each hour of a round, in the site's currency. A shift's pay factor multiplies
 *     it.
 * @param margin the worker's profit and the site's incentive for a round, in the site's currency
 * @param leastPay the site's floor for a round, in the site's currency
 * @param leastHourlyPay the site's floor for each hour, in the site's currency
 */
public record Wage(double cost, double hourlyCost, double margin, Money leastPay, Money leastHourlyPay) {

    public Money price(Duration length, double payFactor) {
        return Money.roundedUp(costOf(cost, hourlyCost, length, payFactor) + margin)
                .max(Money.roundedUp(costOf(0, leastHourlyPay.amount(), length, payFactor)))
                .max(leastPay);
    }

    public static double costOf(double fixed, double hourly, Duration length, double payFactor) {
        return (fixed + hourly * (length.toSeconds() / 3600.0)) * payFactor;
    }
}
