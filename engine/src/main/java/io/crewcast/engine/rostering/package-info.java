/**
 * Chooses who holds each weekly shift. A shift is a pool, and shifts are coupled only through each worker's hours and rest.
 *
 * <p><b>The model.</b> A {@link Gauge} is the expected number of a shift's tasks that go short, by convolution. It is linear in
 * any one worker's chance, so one pass prices every swap exactly. A {@link Staffing} is one shift's crew with its gauges, and a
 * {@link Rota} is all of them under the working-time rules.
 *
 * <p><b>The steps</b> are in {@link RosterPlanner}. {@link GreedyRota} builds rosters, {@link RosterBound} proves a bound from {@link ShiftCuts}, and
 * puts a price on each worker's hours, and {@link RotaSearch} improves the best by swaps and by ruin and repair. A gauge knows
 * nothing of turns, budgets or wasted quality, so the pool's own evaluator then judges each shift, and a gauge that was too
 * kind is tightened. {@link ShiftDiagnosis} says what would mend a shift that still fails.
 */
@NotPromised
@NullMarked
package io.crewcast.engine.rostering;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
