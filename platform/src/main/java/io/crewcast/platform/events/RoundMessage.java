package io.crewcast.platform.events;

import io.crewcast.engine.round.RoundInput;

/** Something addressed to one round. */
public interface RoundMessage {
    String site();

    String round();

    RoundInput input();
}
