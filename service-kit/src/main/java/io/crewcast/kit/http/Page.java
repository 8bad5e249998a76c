package io.crewcast.kit.http;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next pass it as {@code cursor} for the following page; absent on the last one
 * @param serverTime lets a phone with a wrong clock count down to a deadline
 */
public record Page<T>(List<T> items, @Nullable String next, Instant serverTime) {
    public <U> Page<U> map(Function<T, U> view) {
        return new Page<>(items.stream().map(view).toList(), next, serverTime);
    }
}
