/** Offers to workers who have not checked in. */
@NotPromised
@NullMarked
package io.crewcast.engine.recruit.internal;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
