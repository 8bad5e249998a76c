package io.crewcast.engine.choice;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/** An offer that could be made, with the quality that it would deliver and the chance that it is taken. */
public record Quote(
        String worker, String task, @Nullable Double distance, double quality, Money reward, double acceptance) {
    double value() {
        return quality * acceptance;
    }
}
