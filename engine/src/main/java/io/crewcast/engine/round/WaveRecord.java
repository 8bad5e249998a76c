package io.crewcast.engine.round;

import io.crewcast.engine.policy.Wave;
import java.time.Instant;
import java.util.List;

/** A wave as it went out. */
public record WaveRecord(
        Decision decision,
        Instant startedAt,
        Instant expiresAt,
        boolean withdrawOnceCovered,
        List<Wave.Forecast> forecasts) {}
