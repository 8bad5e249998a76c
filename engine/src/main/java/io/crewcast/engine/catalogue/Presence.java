package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Require;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One row of history. A worker with no row in a round was absent.
 *
 * @param roundStart when the round started. It keeps the offset that it was written in, which gives the local time
 *     where a site has no zone.
 * @param workload how busy the worker was with other things; null if that was not reported
 * @param present whether the worker came
 */
public record Presence(
        OffsetDateTime roundStart,
        String site,
        String worker,
        @Nullable Double workload,
        boolean present) {
    public Presence {
        Require.present("roundStart", roundStart);
        Require.id("site", site);
        Require.id("worker", worker);
        if (workload != null) {
            Require.notNegative("workload", workload);
        }
    }
}
