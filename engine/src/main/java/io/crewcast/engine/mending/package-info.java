/**
 * Mends a week before it happens. {@link Desk} holds what is known of a site. For one of its coming rounds, a {@link Vacancy}
 * says what is at risk, {@link Openings} and {@link WhomToAsk} who could help, and {@link Bookings} decides each change. Nothing here is stored: a decision is a
 * {@link io.crewcast.engine.roster.BookingChange} for the caller to keep.
 */
@NotPromised
@NullMarked
package io.crewcast.engine.mending;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;
