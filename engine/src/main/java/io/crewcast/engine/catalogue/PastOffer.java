package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An offer and its answer, from an imported table or from a round.
 *
 * @param distance in kilometres
 * @param group shared by the two offers of a pair, of which the worker could take only one
 */
public record PastOffer(
        String worker,
        Money reward,
        boolean accepted,
        @Nullable Double distance,
        @Nullable String task,
        @Nullable Instant time,
        @Nullable String group) {
    public PastOffer {
        Require.id("worker", worker);
        Require.notNegative("reward", reward);
        if (distance != null) {
            Require.notNegative("distance", distance);
        }
    }
}
