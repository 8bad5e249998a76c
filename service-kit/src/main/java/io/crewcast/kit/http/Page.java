package io.crewcast.kit.http;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param items the items on this page
 */
public record Page<T>(List<T> items, @Nullable String next, Instant serverTime) {
    public <U> Page<U> map(Function<T, U> view) {
        return new Page<>(items.stream().map(view).toList(), next, serverTime);
    }
}
