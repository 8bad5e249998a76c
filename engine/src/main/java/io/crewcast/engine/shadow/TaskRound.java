package io.crewcast.engine.shadow;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One task in one settled shadow round.
 *
 * @param promised the risk that was promised for contracts alone, if any
 */
public record TaskRound(
        String round,
        Instant startsAt,
        String currency,
        @Nullable Double promised,
        ShadowRound.ShadowTask outcome) {}
