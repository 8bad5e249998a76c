package io.crewcast.platform.events;

import io.crewcast.engine.round.Phase;
import java.time.Instant;
import java.util.Map;

/**
 * A round is left short.
 *
 * @param phase WORKING if recruiting has done what it could, and SETTLED if too little was delivered
 * @param missingQuality the quality that each short task lacks, by the task's id
 */
public record ShortfallNotice(
        String site, String round, Phase phase, Instant startsAt, Map<String, Double> missingQuality) {}
