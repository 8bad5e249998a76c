/** Problem files in, solutions out. {@link io.crewcast.platform.problems.Problems} is the way in. */
@NullMarked
package io.crewcast.platform.problems;

import org.jspecify.annotations.NullMarked;
