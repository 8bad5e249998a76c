package io.crewcast.engine.performance;

import io.crewcast.engine.catalogue.Task;

/** Tasks given to one worker together, as the sums of their features. Sums and a count also describe tasks that were never seen. */
public record Bundle(double tasks, double value, double difficulty, double effort) {
    public static final Bundle EMPTY = new Bundle(0, 0, 0, 0);

    public static Bundle of(Task task) {
        return new Bundle(1, task.value(), task.difficulty(), task.effort());
    }

    public Bundle plus(Bundle other) {
        return new Bundle(
                tasks + other.tasks, value + other.value, difficulty + other.difficulty, effort + other.effort);
    }

    Bundle times(double factor) {
        return new Bundle(tasks * factor, value * factor, difficulty * factor, effort * factor);
    }
}
