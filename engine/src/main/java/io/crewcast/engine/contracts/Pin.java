package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Level;
import org.jspecify.annotations.Nullable;

/** The operator wants this worker on this task. With no level, the planner chooses one. */
public record Pin(String worker, String task, @Nullable Level level) {
    public Pin {
        Require.id("worker", worker);
        Require.id("task", task);
    }
}
