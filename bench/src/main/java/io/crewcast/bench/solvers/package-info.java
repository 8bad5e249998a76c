/** The contract planner and the assignment kernel, beside general solvers and the source paper's methods. */
@NullMarked
package io.crewcast.bench.solvers;

import org.jspecify.annotations.NullMarked;
