package io.crewcast.offline.bids;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.bidding.Guarantee;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to draw up a bid schedule for.
 *
 * @param guarantee what to promise; by default nine rounds in ten for each task, with the site's confidence
 * @param days how many days of the site's own schedule to cover, from now; by default 7
 * @param rounds the start times of the rounds to cover, in place of {@code days}
 */
public record BidScheduleRequest(
        @Nullable Guarantee guarantee,
        @Nullable Integer days,
        @Nullable List<Instant> rounds) {
    private static final int MOST_DAYS = 92;

    public BidScheduleRequest {
        if (days != null) {
            Require.between("days", days, 1, MOST_DAYS);
            if (rounds != null) {
                throw new InvalidInput("days", "cannot be given together with rounds");
            }
        }
    }

    Guarantee guaranteeAt(Site site) {
        return requireNonNullElse(guarantee, new Guarantee(Guarantee.Type.SHARE, 0.9, site.confidence()));
    }

    List<Instant> startsAt(Site site, Instant now) {
        if (rounds != null) {
            return rounds.stream().distinct().sorted().toList();
        }
        if (!Schedule.existsAt(site)) {
            throw new InvalidInput("rounds", "must list start times, because the site has no schedule");
        }
        return SiteCalendar.scheduled(site)
                .after(now, now.plus(Duration.ofDays(requireNonNullElse(days, 7))))
                .map(round -> round.startsAt().toInstant())
                .toList();
    }
}
