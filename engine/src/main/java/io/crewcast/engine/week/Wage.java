package io.crewcast.engine.week;

import io.crewcast.engine.core.Money;
import java.time.Duration;

/**
 * The rates on which a contract was agreed, where its price differs from round to round.
 *
 * @param cost for a round, and {@code hourlyCost} for each hour of it. A shift's pay factor multiplies both.
 * @param margin the worker's profit and the site's incentive
 * @param leastPay the site's floor for a round, and {@code leastHourlyPay} for each hour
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
