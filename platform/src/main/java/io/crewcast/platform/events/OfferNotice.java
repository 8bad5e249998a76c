package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundTerms;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offer as its worker sees it, sent when it is made and each time that its state changes.
 *
 * @param group shared by the two offers of a pair, and by all offers of an open call
 * @param distance in kilometres
 */
public record OfferNotice(
        String site,
        String round,
        String worker,
        int offer,
        Offer.State state,
        Offer.Kind kind,
        int group,
        List<Job> jobs,
        Money reward,
        String currency,
        @Nullable Double distance,
        Instant startsAt,
        Instant endsAt,
        Instant expiresAt) {
    public static OfferNotice of(RoundTerms round, Offer offer) {
        return new OfferNotice(
                round.site().id(),
                round.id(),
                offer.worker(),
                offer.id(),
                offer.state(),
                offer.group().kind(),
                offer.group().id(),
                offer.jobs(),
                Job.reward(offer.jobs()),
                round.site().currency(),
                offer.proposal().distance(),
                round.startsAt(),
                round.endsAt(),
                offer.expiresAt());
    }
}
