package io.crewcast.engine.shadow;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import java.time.OffsetDateTime;

/** What a platform's own system paid for a task in one round, and whether it covered the task. */
public record Actual(OffsetDateTime roundStart, String task, Money paid, boolean covered) {
    public Actual {
        Require.id("task", task);
        Require.notNegative("paid", paid);
    }
}
