package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's answer.
 *
 * @param chosen the labels of the chosen options, in the order of their items
 */
public record Assigned<T>(
        Status status, @Nullable Double objective, @Nullable Double bound, List<T> chosen) {
    public Assigned {
        chosen = List.copyOf(chosen);
    }
}
