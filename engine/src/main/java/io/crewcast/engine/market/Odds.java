package io.crewcast.engine.market;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Predicted answers, as curves that never fall as the reward rises. Distances are in kilometres, where known. */
public interface Odds {
    DoubleUnaryOperator alone(String worker, @Nullable Double distance);

    /** The chance that this task is chosen from a pair. */
    DoubleUnaryOperator beside(
            String worker, @Nullable Double distance, double otherReward, @Nullable Double otherDistance);

    /** How many of the worker's answers the prediction rests on. Curves that are simply known rest on any number. */
    default int answers(String worker) {
        return Integer.MAX_VALUE;
    }
}
