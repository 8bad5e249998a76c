package io.crewcast.engine.solve;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When a search must stop. The engine reads no clock of its own, so the caller lends one.
 *
 * @param work a count of elementary steps; a search that only this stops gives the same answer on every run
 * @param stopRequested asked often, from any thread; once true, the search returns its best answer so far
 */
public record Limits(Duration time, long work, long seed, LongSupplier nanoTime, BooleanSupplier stopRequested) {
    public static Limits ofTime(Duration time, long seed, LongSupplier nanoTime) {
        return new Limits(time, Long.MAX_VALUE, seed, nanoTime, () -> false);
    }

    /** Repeatable: time stands still. */
    public static Limits ofWork(long work, long seed) {
        return new Limits(Duration.ofDays(1), work, seed, () -> 0, () -> false);
    }

    public Limits withWork(long steps) {
        return new Limits(time, steps, seed, nanoTime, stopRequested);
    }

    /** For a search that should stop well before the caller's limits, and so be repeatable. */
    public Limits withWorkUpTo(long steps) {
        return withWork(Math.min(steps, work));
    }

    public Limits stoppedBy(BooleanSupplier stop) {
        return new Limits(time, work, seed, nanoTime, stop);
    }
}
