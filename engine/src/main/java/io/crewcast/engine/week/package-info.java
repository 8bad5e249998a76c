/** The words of a week: its shifts, what each needs, who is free for it, and what it pays. */
@NotPromised
@NullMarked
package io.crewcast.engine.week;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
