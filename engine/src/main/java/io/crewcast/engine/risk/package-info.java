/** The exact evaluator: what a crew delivers and costs when its members may not turn up. */
@NullMarked
package io.crewcast.engine.risk;

import org.jspecify.annotations.NullMarked;
