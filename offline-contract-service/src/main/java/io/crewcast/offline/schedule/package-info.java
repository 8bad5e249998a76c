/** What each worker is booked for in the days ahead, and telling it when that changes. */
@NullMarked
package io.crewcast.offline.schedule;

import org.jspecify.annotations.NullMarked;
