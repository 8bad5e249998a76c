package io.crewcast.engine.contracts;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.Weekday;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An operator's wish that a worker gets no new contract.
 *
 * @param task the task to keep the worker from; null for every task
 * @param shift in a roster, keeps the worker only from the weekly shifts of this name; null for any name
 * @param day in a roster, keeps the worker only from the weekly shifts on this weekday; null for any day
 */
public record Exclusion(
        String worker,
        @Nullable String task,
        @Nullable String shift,
        @Nullable Weekday day) {

    public Exclusion {
        Require.id("worker", worker);
        if (task != null && (shift != null || day != null)) {
            throw new InvalidInput(
                    "task", "cannot be given together with a shift or a day. Exclude the worker from one or the other");
        }
    }

    /** In every round. */
    public Exclusion(String worker, @Nullable String task) {
        this(worker, task, null, null);
    }

    /** Empty if it names no part of the week. */
    public Optional<PartOfWeek> part() {
        return shift == null && day == null ? Optional.empty() : Optional.of(new PartOfWeek(day, shift));
    }
}
