package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.Weekday;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An operator's wish that a plan includes a worker.
 *
 * @param task the task to put the worker on. It may be null only in a roster.
 * @param level the level of the contract; null lets the planner choose
 * @param shift in a roster, the worker holds every weekly shift of this name, on the {@code day} if one is given. With
 *     neither, it holds at least one.
 * @param day in a roster, the worker holds every weekly shift on this weekday, of the {@code shift} if one is given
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
