package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import java.time.Instant;
import java.time.OffsetDateTime;

/**
 * Tells a worker who checked in that the round is cancelled.
 *
 * @param pay what the worker is paid all the same, in the site's currency
 */
public record CancellationNotice(
        String site,
        String round,
        String worker,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        Money pay,
        String currency) {}
