package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.Weekday;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The operator wants this worker on this task. With no level, the planner chooses one.
 *
 * @param task may be absent only in a roster
 * @param shift in a roster, the worker holds every weekly shift of this name and {@code day}. With neither, it holds at least one.
 */
public record Pin(
        String worker,
        @Nullable String task,
        @Nullable Level level,
        @Nullable String shift,
        @Nullable Weekday day) {

    public Pin {
        Require.id("worker", worker);
        if (task != null) {
            Require.id("task", task);
        }
    }

    /** In every round. */
    public Pin(String worker, @Nullable String task, @Nullable Level level) {
        this(worker, task, level, null, null);
    }

    /** Empty if it names no part of the week. */
    public Optional<PartOfWeek> part() {
        return shift == null && day == null ? Optional.empty() : Optional.of(new PartOfWeek(day, shift));
    }
}
