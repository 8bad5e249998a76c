package io.crewcast.engine.solve;

import org.jspecify.annotations.Nullable;

/**
 * A search's best answer so far.
 *
 * @param bound what no answer that guarantees the same tasks can beat, once one is proven
 * @param guaranteed how many tasks that answer guarantees
 */
public record Progress(@Nullable Double objective, @Nullable Double bound, int guaranteed) {}
