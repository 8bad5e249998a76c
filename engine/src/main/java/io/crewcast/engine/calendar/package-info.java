/** When a site's rounds are. Whatever looks at the days ahead reads {@link SiteCalendar}. */
@NotPromised
@NullMarked
package io.crewcast.engine.calendar;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
