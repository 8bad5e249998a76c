/** From a site's history to attendance that a promise can rest on. Start at {@link io.crewcast.engine.attendance.Estimator}. */
@NullMarked
package io.crewcast.engine.attendance;

import org.jspecify.annotations.NullMarked;
