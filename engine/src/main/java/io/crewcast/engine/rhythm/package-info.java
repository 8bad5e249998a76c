/** How attendance varies over a site's week. The estimator in {@code engine.attendance} learns it. */
@NotPromised
@NullMarked
package io.crewcast.engine.rhythm;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
