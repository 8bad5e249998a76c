package io.crewcast.engine.solve;

import org.jspecify.annotations.Nullable;

/**
 * A search's best answer so far.
 *
 * @param objective the value of that answer, such as a plan's expected pay; null until there is one
 * @param bound the value that no answer which guarantees the same tasks can beat; null until one is proven
 * @param guaranteed how many tasks that answer guarantees
 */
public record Progress(@Nullable Double objective, @Nullable Double bound, int guaranteed) {}
