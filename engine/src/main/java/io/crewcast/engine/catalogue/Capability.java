package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Require;

/**
 * What one worker delivers on one task, and what doing it costs that worker.
 *
 * @param quality the quality that the worker delivers on this task with no other load, on the scale of its target
 * @param cost what one round of this task costs the worker, in the site's currency
 */
public record Capability(String worker, double quality, double cost) {
    public Capability {
        Require.id("worker", worker);
        Require.notNegative("quality", quality);
        Require.notNegative("cost", cost);
    }
}
