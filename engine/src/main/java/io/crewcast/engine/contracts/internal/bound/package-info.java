/**
 * Proves how good a plan could be. {@link LagrangianBound} adds up a {@link SubproblemBound} for each task. That one
 * divides the task's feasible crews into cases by {@link ValidInequalities}, bounds each by a {@link CaseRelaxation},
 * and tightens the result by {@link BranchAndBound}. Where pay is minimised and crews are not small, a
 * {@link CoveringBound} is usually far tighter. The proof relies on no estimated risk.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.bound;

import org.jspecify.annotations.NullMarked;
