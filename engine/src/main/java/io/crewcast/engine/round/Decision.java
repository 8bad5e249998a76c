package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.PolicyKind;
import org.jspecify.annotations.Nullable;

/**
 * How a wave was decided.
 *
 * @param wave the wave's number in its round
 * @param policy the site's policy
 * @param seed the seed of the policy's random choices
 * @param staleModel whether the behaviour service was away, so that the last known model was used
 * @param fallback why the site's policy gave no answer and the fallback did; null when all went well
 * @param candidates how many workers could be asked
 * @param solveMillis how long the decision took, in milliseconds
 */
public record Decision(
        int wave,
        PolicyKind policy,
        long seed,
        long modelVersion,
        boolean staleModel,
        @Nullable String fallback,
        int candidates,
        long solveMillis) {}
