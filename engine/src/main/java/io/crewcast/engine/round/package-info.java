/** The life of a round, as a pure state machine. Start at {@link io.crewcast.engine.round.RoundMachine}. */
@NullMarked
package io.crewcast.engine.round;

import org.jspecify.annotations.NullMarked;
