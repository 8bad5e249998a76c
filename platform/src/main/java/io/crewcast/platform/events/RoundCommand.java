package io.crewcast.platform.events;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.RoundInput;
import org.jspecify.annotations.Nullable;

/**
 * A cut-off, a deadline, a cancellation or a planned wave, which the online service sends to itself.
 *
 * @param input the command, whose form is the online service's own
 * @param by the operator who asked for it; null if none did
 */
public record RoundCommand(
        String site,
        String round,
        RoundInput input,
        @Nullable String by) implements RoundMessage {
    public RoundCommand {
        Require.id("site", site);
        Require.id("round", round);
        Require.present("input", input);
    }

    public RoundCommand(String site, String round, RoundInput input) {
        this(site, round, input, null);
    }
}
