/** A wave's candidates and gaps, seen as curves from a reward to the chance of a yes. */
@NullMarked
package io.crewcast.engine.market;

import org.jspecify.annotations.NullMarked;
