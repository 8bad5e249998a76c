/** Simulated attendance with a known truth, against which promises can be checked. */
@NullMarked
package io.crewcast.engine.turnout;

import org.jspecify.annotations.NullMarked;
