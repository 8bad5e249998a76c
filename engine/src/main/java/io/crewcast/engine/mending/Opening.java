package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Contract;
import org.jspecify.annotations.Nullable;

/**
 * A booking that a worker may claim.
 *
 * @param handedOverBy absent where the round needs one more
 */
public record Opening(Contract terms, @Nullable String handedOverBy) implements Prospect {}
