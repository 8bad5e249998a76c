/**
 * The problem and its solutions, as every method sees them. An {@link Instance} lists each task's {@link Candidate}
 * contracts. A {@link TaskCrew} is a choice of them for one task, and a {@link Plan} has a crew for every task.
 *
 * <p><em>Value</em> is expected quality, or minus expected pay, so that every method maximises. <em>Pay</em> is what a
 * worker receives, while a <em>price</em> is a Lagrange multiplier. <em>Reduced value</em> is value less prices.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.model;

import org.jspecify.annotations.NullMarked;
