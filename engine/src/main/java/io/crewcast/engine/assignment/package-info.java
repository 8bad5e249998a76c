/**
 * The assignment kernel: items choose at most one option each, and the options' weights must fit their bins. {@link
 * io.crewcast.engine.assignment.Assigner} is the way in.
 */
@NullMarked
package io.crewcast.engine.assignment;

import org.jspecify.annotations.NullMarked;
