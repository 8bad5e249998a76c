package io.crewcast.engine.round.internal;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Days;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The days of work that a pay run closes, as dates at each site. Both ends count.
 *
 * @param site absent for every site
 */
public record PayPeriod(@Nullable String site, LocalDate from, LocalDate to) {
    public PayPeriod {
        if (site != null) {
            Require.id("site", site);
        }
        Days.requireSpan(Require.present("from", from), Require.present("to", to));
    }

    /**
     * Whether this run takes a line that no run has yet. It takes those of its own days, and the corrections to earlier
     * days that another run has closed, which no other period would cover again.
     */
    public boolean takes(String lineSite, LocalDate workDay, List<PayPeriod> closed) {
        return covers(lineSite, workDay)
                || (isFor(lineSite)
                        && workDay.isBefore(from)
                        && closed.stream().anyMatch(period -> period.covers(lineSite, workDay)));
    }

    private boolean covers(String lineSite, LocalDate workDay) {
        return isFor(lineSite) && !workDay.isBefore(from) && !workDay.isAfter(to);
    }

    public boolean isFor(String lineSite) {
        return site == null || site.equals(lineSite);
    }
}
