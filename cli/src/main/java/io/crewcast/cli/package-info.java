/** The {@code crewcast} commands. */
@NullMarked
package io.crewcast.cli;

import org.jspecify.annotations.NullMarked;
