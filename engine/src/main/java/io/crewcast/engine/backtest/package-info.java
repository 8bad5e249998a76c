/** Plays a campaign's later rounds through the round state machine, in memory. */
@NullMarked
package io.crewcast.engine.backtest;

import org.jspecify.annotations.NullMarked;
