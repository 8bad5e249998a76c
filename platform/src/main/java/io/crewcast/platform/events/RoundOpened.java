package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;

/**
 * A round has opened that belongs in its crew's schedules, at these hours. None is sent for a round with no bearing on those.
 *
 * @param shift the shift's name, or where the round has none, its start time, like 09:00
 * @param payFactor what a worker's cost and the hourly floor are multiplied by in this round
 * @param shadow whether it is a shadow round, which is in nobody's schedule even if its site goes live
 */
@NotPromised
public record RoundOpened(
        String site, String round, Instant startsAt, Instant endsAt, String shift, double payFactor, boolean shadow) {

    public RoundOpened(String site, String round, Instant startsAt, Instant endsAt, String shift, double payFactor) {
        this(site, round, startsAt, endsAt, shift, payFactor, false);
    }

    public static RoundOpened of(RoundTerms round) {
        DatedRound dated = round.dated();
        return new RoundOpened(
                round.site().id(),
                round.id(),
                round.startsAt(),
                round.endsAt(),
                dated.shift(),
                dated.payFactor(),
                round.isShadow());
    }

    /** On the site's clock as it is now. */
    public DatedRound at(Site settings) {
        return new DatedRound(settings.timeAt(startsAt), settings.timeAt(endsAt), shift, payFactor);
    }
}
