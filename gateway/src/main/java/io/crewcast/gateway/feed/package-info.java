/** A worker's bookings as an iCalendar feed. */
@NullMarked
package io.crewcast.gateway.feed;

import org.jspecify.annotations.NullMarked;
