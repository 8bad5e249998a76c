package io.crewcast.offline.mending;

import io.crewcast.platform.events.RoundRiskNotice;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What has been announced of one coming round.
 *
 * @param warning present while it is over its limit
 * @param opened workers have been told that it needs more people
 * @param offered they have been told that one of its bookings is offered
 */
record Announced(Instant startsAt, @Nullable RoundRiskNotice warning, boolean opened, boolean offered) {

    static Announced nothingOf(Instant startsAt) {
        return new Announced(startsAt, null, false, false);
    }

    boolean isEmpty() {
        return warning == null && !opened && !offered;
    }
}
