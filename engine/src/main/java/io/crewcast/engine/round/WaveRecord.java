package io.crewcast.engine.round;

import io.crewcast.engine.policy.Wave;
import java.time.Instant;
import java.util.List;

/**
 * A wave of offers as it went out.
 *
 * @param decision how the wave was decided
 * @param startedAt when its offers went out, in UTC
 * @param expiresAt when the time to answer them ends, in UTC
 * @param withdrawOnceCovered whether a task's other offers are taken back as soon as it reaches its target
 * @param forecasts what the wave was expected to do for each short task
 */
public record WaveRecord(
        Decision decision,
        Instant startedAt,
        Instant expiresAt,
        boolean withdrawOnceCovered,
        List<Wave.Forecast> forecasts) {}
