package io.crewcast.platform.events;

import java.util.List;

/**
 * A review has changed a settled round.
 *
 * @param outcome the whole round as it now stands, in place of the earlier one
 * @param workers the ids of the workers whose presence or work changed
 */
public record RoundCorrection(RoundOutcome outcome, List<String> workers) {}
