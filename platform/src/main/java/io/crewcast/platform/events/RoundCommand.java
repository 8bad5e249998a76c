package io.crewcast.platform.events;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.RoundInput;

/** A cut-off, a deadline, a cancellation or a planned wave, which the online service sends to itself. */
public record RoundCommand(String site, String round, RoundInput input) implements RoundMessage {
    public RoundCommand {
        Require.id("site", site);
        Require.id("round", round);
        Require.present("input", input);
    }
}
