/**
 * The planner's implementation, which is not API. {@link AutoPlanner} runs the default method from these parts:
 *
 * <ul>
 *   <li>{@code model}: candidates, crews and plans. It uses none of the others.
 *   <li>{@code risk}: whether a crew meets its task's limits. It uses {@code model}.
 *   <li>{@code search}: the heuristics. It uses both of those.
 *   <li>{@code bound}, {@code exact}, {@code papers} and {@code report} use those three, but not each other.
 * </ul>
 *
 * <p>Every part charges its work to an {@link Effort}, which makes a run with a work limit repeatable. The tuning
 * constants, including the charges, are judgements and not derived values. Changing one can change the plan for a seed.
 */
@NullMarked
package io.crewcast.engine.contracts.internal;

import io.crewcast.engine.solve.Effort;
import org.jspecify.annotations.NullMarked;
