package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;
import org.jspecify.annotations.Nullable;

/** The operator wants no new contract for this worker on this task or, with no task, on any. */
public record Exclusion(String worker, @Nullable String task) {
    public Exclusion {
        Require.id("worker", worker);
    }
}
