/**
 * The methods of Liwang, Gao, Hosseinalipour, Cheng and Wang, applied to contracts: EXHAUSTIVE and STOCHASTIC in
 * {@link EnumerationPlanner}, and GP_SCA in {@link GpScaPlanner}. The algorithms themselves are in
 * {@code io.crewcast.engine.solve.classic}, because assignment uses them too.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.papers;

import org.jspecify.annotations.NullMarked;
