package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.week.PartOfWeek;
import java.util.List;
import java.util.Locale;

/** How a pin is refused, for either kind of crew. */
public final class PinFaults {
    private PinFaults() {}

    /** The reason ends a sentence about the worker. */
    public static InvalidInput because(int index, Pin pin, String why) {
        String place =
                pin.part().map(PartOfWeek::toString).orElse(pin.task() == null ? "the roster" : "'" + pin.task() + "'");
        return new InvalidInput(
                "pins[" + index + "]", "puts '" + pin.worker() + "' on " + place + ", but that worker " + why);
    }

    /** Only a roster has shifts, and can do without a pin's task. */
    public static void requireNoShifts(List<Pin> pins, List<Exclusion> exclusions) {
        String problem = "names a shift or a day, which only a ROSTERED crew has";
        for (int i = 0; i < pins.size(); i++) {
            if (pins.get(i).part().isPresent()) {
                throw new InvalidInput("pins[" + i + "]", problem);
            }
            Require.present("pins[" + i + "].task", pins.get(i).task());
        }
        for (int i = 0; i < exclusions.size(); i++) {
            if (exclusions.get(i).part().isPresent()) {
                throw new InvalidInput("exclusions[" + i + "]", problem);
            }
        }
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
