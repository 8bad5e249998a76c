/**
 * Plans long-term contracts. {@link ContractPlanner} turns a {@link ContractProblem} into a {@link ContractPlan}. The
 * types in this package are the API, and everything under {@code internal} may change.
 *
 * <p><b>The problem.</b> Give each worker at most one contract: a task, at the HARD level (a fixed quality)
 * or the SOFT one (cheaper, with a quality that falls with the worker's load). Workers may not turn up, and a
 * <em>scenario</em> shifts all their chances together, so a crew's quality and pay are random. No new contract may take
 * a task beyond its limit on the risk of overrunning its budget. A task is <em>guaranteed</em> if its risk of falling
 * short of its quality target is also within its limit. The best plan guarantees the most priority, and then has the
 * most quality or the least pay.
 *
 * <p><b>The steps.</b> {@link Instance} lists every {@link Candidate} contract. Tasks compete only for workers, so once
 * workers have prices, each task can choose its crew alone, as a {@link CrewSubproblem}. {@link AutoPlanner} builds on
 * that, and keeps the best plan so far in the {@link Incumbent}:
 *
 * <ol>
 *   <li>{@link GreedyConstruction} makes a first plan.
 *   <li>{@link LagrangianPrices} finds prices at which few workers are wanted by two tasks.
 *   <li>An {@link Auction} settles the remaining contests, which gives a second plan.
 *   <li>{@link LargeNeighbourhoodSearch} improves that plan, by repeating the auction among a few tasks at a time.
 *       With only a few workers, {@link SubsetDynamicProgram} finds the optimum instead.
 *   <li>{@link LagrangianBound} proves how much better a plan could be, and the search resumes with the effort left.
 *       Under CP_SAT, and under AUTO where it pays, the {@link MasterProblem} then recombines the crews found so far.
 *   <li>{@link PlanReport} gives each task's risks, and a cause and a remedy for each that is not guaranteed.
 * </ol>
 *
 * <p><b>The risk.</b> The exact evaluator, {@link Crew}, convolves the members' distributions, which is too slow for
 * every move of a search. {@link ChanceConstraints} brackets a risk between quick, proven bounds, and estimates it when
 * the limit lies between them. A crew joins the incumbent only once those bounds or the exact evaluator confirm it.
 *
 * <p><b>The bound.</b> At any prices, no plan with the same guarantees is worth more than the sum of the prices and of
 * each task's best <em>reduced value</em>, which is a crew's value less its members' prices. That is bounded by relaxing
 * the task's risk limits to linear inequalities, and unless crews are large, tightened by branch and bound. Where
 * pay is minimised, a dynamic program over budgets and missing quality also bounds it, and suits large crews.
 *
 * <p><b>The papers' methods.</b> EXHAUSTIVE and STOCHASTIC are in {@link EnumerationPlanner}, and GP_SCA is in
 * {@link GpScaPlanner}. They take the place of steps 1 to 5, and share the model, the risk checks and the report.
 */
@NullMarked
package io.crewcast.engine.contracts;

import io.crewcast.engine.contracts.internal.AutoPlanner;
import io.crewcast.engine.contracts.internal.bound.LagrangianBound;
import io.crewcast.engine.contracts.internal.exact.SubsetDynamicProgram;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.papers.EnumerationPlanner;
import io.crewcast.engine.contracts.internal.papers.GpScaPlanner;
import io.crewcast.engine.contracts.internal.report.PlanReport;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.contracts.internal.search.Auction;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.contracts.internal.search.GreedyConstruction;
import io.crewcast.engine.contracts.internal.search.LagrangianPrices;
import io.crewcast.engine.contracts.internal.search.LargeNeighbourhoodSearch;
import io.crewcast.engine.contracts.internal.search.MasterProblem;
import io.crewcast.engine.risk.Crew;
import org.jspecify.annotations.NullMarked;
