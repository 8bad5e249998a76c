package io.crewcast.engine.mending;

import java.time.Instant;

/** An offer that a worker took, at any site. It is no booking, but its hours count. */
public record Hire(String worker, Instant startsAt, Instant endsAt) {}
