package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.mending.Opening;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * A coming round that one worker may claim.
 *
 * @param tasks with several, the worker is given one at the cut-off
 * @param payment what it would pay that worker
 * @param handOver another worker offers its booking. Otherwise the round needs one more.
 */
@NotPromised
public record OpenShift(
        String id,
        String site,
        Instant startsAt,
        Instant endsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        String shift,
        List<String> tasks,
        Money payment,
        String currency,
        boolean handOver) {

    public static OpenShift of(Site site, DatedRound round, Opening opening) {
        return new OpenShift(
                RoundId.of(site, round).text(),
                site.id(),
                round.startsAt().toInstant(),
                round.endsAt().toInstant(),
                round.startsAt(),
                round.endsAt(),
                round.shift(),
                opening.terms().qualityByTask().keySet().stream().sorted().toList(),
                opening.terms().payment(),
                site.currency(),
                opening.handedOverBy() != null);
    }
}
