package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Require;

/** What one worker delivers on one task, and what doing it costs that worker. */
public record Capability(String worker, double quality, double cost) {
    public Capability {
        Require.id("worker", worker);
        Require.notNegative("quality", quality);
        Require.notNegative("cost", cost);
    }
}
