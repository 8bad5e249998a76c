/**
 * Pooled crews, whose workers are put on tasks only at the cut-off, so that all tasks share the spare ones.
 *
 * <p><b>In a round.</b> {@link Placement} is the rule. It covers the most guaranteed tasks, then the most others, then
 * narrows the gaps, and gives each spare worker to the task with most budget left. When too few came, {@link Turns}
 * says who goes short. {@link Covering} finds the covers greedily, with augmenting paths, and where that is not
 * provably the best, {@link CoverProgram} solves the integer program.
 *
 * <p><b>The risk</b> is that of this very rule. {@link PoolRisk} takes it from {@link HeadCount}, by convolution, where
 * any worker is as good as any other, and otherwise from a {@link Simulation} of the rule, as an upper confidence limit.
 *
 * <p><b>The plan.</b> {@link PoolPlanner} lists the steps: {@link TaskSelection} decides which tasks to guarantee,
 * {@link PoolSearch} finds a cheap pool for them, draws that the search never saw confirm it, {@link PoolBound} and
 * {@link PoolAsOneTask} prove how much cheaper one could be, and {@link PoolReport} describes it.
 */
@NullMarked
package io.crewcast.engine.pool.internal;

import org.jspecify.annotations.NullMarked;
