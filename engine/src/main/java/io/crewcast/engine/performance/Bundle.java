package io.crewcast.engine.performance;

import io.crewcast.engine.catalogue.Task;

/** Tasks given to one worker together, as the sums of their features. Sums also describe tasks that were never seen. */
public record Bundle(double value, double difficulty, double effort) {
    public static final Bundle EMPTY = new Bundle(0, 0, 0);

    public static Bundle of(Task task) {
        return new Bundle(task.value(), task.difficulty(), task.effort());
    }

    public Bundle plus(Bundle other) {
        return new Bundle(value + other.value, difficulty + other.difficulty, effort + other.effort);
    }
}
