package io.crewcast.engine.contracts;

import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.risk.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * What a task can expect from its crew, by the exact evaluator.
 *
 * @param shortfallRisk with independent absences
 * @param promisedShortfallRisk over the problem's scenarios; this is the figure that must meet the limit
 * @param overbookingRate how far a full turnout would exceed the target: 0.5 is half as much again
 * @param cause present, with a remedy, when the task is not guaranteed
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
