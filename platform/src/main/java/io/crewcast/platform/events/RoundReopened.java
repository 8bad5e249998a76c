package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;

/** An operator has opened a round at the start of one that was cancelled, so its bookings hold again. */
@NotPromised
public record RoundReopened(String site, String round, Instant startsAt) {}
