package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;

/** An operator has opened a round that its crew did not expect: outside the schedule, or where one was cancelled. */
@NotPromised
public record RoundAdded(String site, String round, Instant startsAt) {}
