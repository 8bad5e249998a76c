/** Planning long-term contracts. {@link io.crewcast.engine.contracts.ContractPlanner} is the way in. */
@NullMarked
package io.crewcast.engine.contracts;

import org.jspecify.annotations.NullMarked;
