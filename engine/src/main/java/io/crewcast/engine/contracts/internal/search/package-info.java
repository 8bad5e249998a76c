/**
 * The heuristics that find plans, on two levels. {@link CrewSubproblem} finds one task a good crew at given prices for
 * workers. {@link GreedyConstruction}, {@link LagrangianPrices}, {@link Auction} and {@link LargeNeighbourhoodSearch}
 * share the workers among the tasks, by solving those subproblems at different prices.
 *
 * <p>The search goes by estimated risks. A crew is <em>confirmed</em> once it is proven to meet the limits it claims.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.search;

import org.jspecify.annotations.NullMarked;
