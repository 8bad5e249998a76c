/** The bid schedules that POSTED_PRICE rounds follow. */
@NullMarked
package io.crewcast.offline.bids;

import org.jspecify.annotations.NullMarked;
