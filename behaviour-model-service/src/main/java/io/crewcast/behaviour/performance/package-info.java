/** Each worker's performance model, learned from the assignments of settled rounds. */
@NullMarked
package io.crewcast.behaviour.performance;

import org.jspecify.annotations.NullMarked;
