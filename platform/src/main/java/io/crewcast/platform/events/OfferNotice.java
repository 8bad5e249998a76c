package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.internal.PriceReasons;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offer as its worker sees it, sent when it is made and each time that its state changes.
 *
 * @param offer the offer's number in its round, which an answer names
 * @param state what has become of the offer
 * @param kind SINGLE for an offer on its own, PAIR for two of which the worker may take one, and OPEN_CALL for places
 *     that are drawn by lot
 * @param group a number shared by the two offers of a pair, and by all offers of an open call
 * @param reward the pay for all its jobs, in the site's currency
 * @param distance how far the worker is from the task, in kilometres; null unless both positions are known
 * @param expiresAt when the time to answer ends, in UTC
 * @param tasks what the worker is told of each task
 * @param localStartsAt when the round starts, on the site's clock; null in a notice that was stored without it
 * @param localEndsAt when the round ends, on the site's clock; null in a notice that was stored without it
 * @param priceReason how the price came about, in words for the worker; null in a notice that was stored without it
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
        Instant expiresAt,
        List<TaskDirections> tasks,
        @Nullable OffsetDateTime localStartsAt,
        @Nullable OffsetDateTime localEndsAt,
        @Nullable String priceReason) {

    /** With no directions, local times or reason. */
    public OfferNotice(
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
        this(
                site, round, worker, offer, state, kind, group, jobs, reward, currency, distance, startsAt, endsAt,
                expiresAt, List.of(), null, null, null);
    }

    public static OfferNotice of(RoundState state, Offer offer) {
        return of(
                state.terms(),
                offer,
                state.roster().positions().get(offer.worker()),
                PriceReasons.ofOffer(state, offer));
    }

    /** Without what only the round's state knows: the distance to each task, and the reason for the price. */
    public static OfferNotice of(RoundTerms round, Offer offer) {
        return of(round, offer, null, null);
    }

    private static OfferNotice of(
            RoundTerms round, Offer offer, @Nullable Position worker, @Nullable String priceReason) {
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
                offer.expiresAt(),
                TaskDirections.of(round, offer.jobs(), worker),
                round.site().timeAt(round.startsAt()),
                round.site().timeAt(round.endsAt()),
                priceReason);
    }
}
