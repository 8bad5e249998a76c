package io.crewcast.engine.contracts;

import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.risk.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * What a task can expect from its crew, by the exact evaluator.
 *
 * @param id the task's id
 * @param guaranteed whether the task's promise is within its limit
 * @param shortfallRisk the chance of a shortfall if workers stay away independently, from 0 to 1. It is only for
 *     comparison.
 * @param promisedShortfallRisk the chance of a shortfall over the problem's scenarios, such as shared shocks, from 0 to
 *     1. This is the figure that must meet the limit.
 * @param overrunRisk the chance that the contracts cost more than the budget in a round, from 0 to 1
 * @param crewSize how many contracted workers can do the task
 * @param overbookingRate how far a full turnout would exceed the target: 0.5 is half as much again
 * @param quality the distribution of the quality that the crew delivers in a round
 * @param pay the distribution of the crew's pay for a round, in the site's currency
 * @param cause why the task is not guaranteed; null if it is
 * @param remedy what to do about that cause, in words; null if the task is guaranteed
 */
public record TaskOutlook(
        String id,
        boolean guaranteed,
        double shortfallRisk,
        double promisedShortfallRisk,
        double overrunRisk,
        int crewSize,
        double overbookingRate,
        Distribution quality,
        Distribution pay,
        @Nullable Cause cause,
        @Nullable String remedy) {

    /** With another promise. It is guaranteed if it has no cause. */
    @NotPromised
    public TaskOutlook restated(double promised, @Nullable Cause why, @Nullable String mend) {
        return new TaskOutlook(
                id,
                why == null,
                shortfallRisk,
                promised,
                overrunRisk,
                crewSize,
                overbookingRate,
                quality,
                pay,
                why,
                mend);
    }
}
