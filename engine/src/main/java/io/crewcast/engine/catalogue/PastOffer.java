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
 * @param site whose price scale the reward is on; absent, it is the installation's
 */
public record PastOffer(
        String worker,
        Money reward,
        boolean accepted,
        @Nullable Double distance,
        @Nullable String task,
        @Nullable Instant time,
        @Nullable String group,
        @Nullable String site) {
    public PastOffer {
        Require.id("worker", worker);
        Require.notNegative("reward", reward);
        if (distance != null) {
            Require.notNegative("distance", distance);
        }
        if (site != null) {
            Require.id("site", site);
        }
    }

    /** At no site. */
    public PastOffer(
            String worker,
            Money reward,
            boolean accepted,
            @Nullable Double distance,
            @Nullable String task,
            @Nullable Instant time,
            @Nullable String group) {
        this(worker, reward, accepted, distance, task, time, group, null);
    }

    /** If it names no site, it is taken to be at this one. */
    public PastOffer orAt(@Nullable String place) {
        return site != null ? this : new PastOffer(worker, reward, accepted, distance, task, time, group, place);
    }
}
