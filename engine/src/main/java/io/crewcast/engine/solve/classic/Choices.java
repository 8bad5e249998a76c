package io.crewcast.engine.solve.classic;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;

/** A problem as the enumerating methods see it: each worker makes one choice, and someone else judges the whole. */
public interface Choices {
    int NONE = -1;

    /** For each worker, the numbers of its options, with NONE first where it may stay out. */
    int[][] options();

    /** Keeps this answer if it is feasible and the best so far. The array is reused. */
    void consider(int[] choice, Effort effort);

    default double count() {
        return Arrays.stream(options()).mapToDouble(open -> open.length).reduce(1, (a, b) -> a * b);
    }
}
