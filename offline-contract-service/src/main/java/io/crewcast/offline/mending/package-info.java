/** Single bookings, open shifts and warnings: how a week is mended before it happens. */
@NullMarked
package io.crewcast.offline.mending;

import org.jspecify.annotations.NullMarked;
