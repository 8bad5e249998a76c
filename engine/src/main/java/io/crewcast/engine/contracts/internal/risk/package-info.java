/**
 * Quick checks of a crew against its task's two risk limits. {@link ChanceConstraints} is the way in. Both risks are
 * the chance that a random sum stays below a threshold, which {@link TailProbability} brackets: a shortfall is too
 * little quality from those present, and an overrun is too little pay saved by those absent.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.risk;

import org.jspecify.annotations.NullMarked;
