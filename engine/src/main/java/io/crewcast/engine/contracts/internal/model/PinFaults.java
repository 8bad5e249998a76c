package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.price.Level;
import java.util.Locale;

/** How a pin is refused, for either kind of crew. */
public final class PinFaults {
    private PinFaults() {}

    /** The reason ends a sentence about the worker. */
    public static InvalidInput because(int index, Pin pin, String why) {
        return new InvalidInput(
                "pins[" + index + "]", "puts '" + pin.worker() + "' on '" + pin.task() + "', but that worker " + why);
    }

    /** For a pin that no possible contract satisfies. */
    public static InvalidInput unmatched(int index, Pin pin, boolean holdsContract, Exclusions exclusions) {
        if (holdsContract) {
            return because(index, pin, "holds another signed contract");
        }
        if (exclusions.bar(pin.worker(), pin.task())) {
            return because(index, pin, "is also excluded from it");
        }
        return because(
                index, pin, "has no capability for it" + (pin.level() == Level.SOFT ? " at the SOFT level" : ""));
    }

    public static InvalidInput overrun(Demand task, double risk) {
        return new InvalidInput(
                "pins",
                String.format(
                        Locale.ROOT,
                        "give task '%s' an overrun risk of %.3f, above its limit of %s. Remove a pin or raise the budget",
                        task.id(),
                        risk,
                        task.maxOverrunRisk()));
    }
}
