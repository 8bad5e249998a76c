package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An offer and its answer, from an imported table or from a round.
 *
 * @param reward the reward that was offered, in the site's currency
 * @param accepted whether the worker said yes
 * @param distance how far the worker was from the task, in kilometres; null if unknown
 * @param task the task's id; null if unknown
 * @param time when the work was to start, or the time that an imported row gives, in UTC; null if unknown
 * @param group a name shared by the two offers of a pair, of which the worker could take only one; null for any other
 *     offer
 * @param site the site whose price scale the reward is on; null for the installation's scale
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
