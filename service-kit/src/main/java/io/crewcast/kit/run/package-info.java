/** Background threads, and what a service does while something that it needs is away. */
@NullMarked
package io.crewcast.kit.run;

import org.jspecify.annotations.NullMarked;
