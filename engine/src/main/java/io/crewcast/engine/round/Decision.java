package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.PolicyKind;
import org.jspecify.annotations.Nullable;

/**
 * How a wave was decided.
 *
 * @param staleModel the behaviour service was away, so the last known model was used
 * @param fallback why the site's policy gave no answer and the fallback did; absent when all went well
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
