package io.crewcast.engine.round;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Why a worker has neither work nor an open offer in a round.
 *
 * @param reason the reason, in words for the worker
 * @param worthWaiting whether work may well still come
 */
@NotPromised
public record NoWork(String reason, boolean worthWaiting) {
    /** Empty for a worker who has work or an offer, has withdrawn, or has not tried to check in. */
    public static Optional<NoWork> of(RoundState round, String worker) {
        Roster roster = round.roster();
        List<Offer> offers = round.recruitment().offers().stream()
                .filter(offer -> offer.worker().equals(worker))
                .toList();
        if (roster.partOf(worker).isPresent()
                || roster.withdrawals().containsKey(worker)
                || offers.stream().anyMatch(offer -> offer.state().isPending())) {
            return Optional.empty();
        }
        if (!roster.present().contains(worker)) {
            return round.reviewOf(worker, Review.ReviewKind.CHECK_IN).map(review -> doubted(round, review));
        }
        String lastOffer =
                offers.isEmpty() ? "" : whyGone(offers.get(offers.size() - 1), () -> new Hiring(round)) + " ";
        return Optional.of(
                switch (round.phase()) {
                    case CHECK_IN -> new NoWork("Work is given out when check-in closes.", true);
                    case CANCELLED -> new NoWork("This shift was cancelled.", false);
                    case RECRUITING, WORKING, SETTLED -> afterCheckIn(round, worker, lastOffer);
                });
    }

    /** Why an offer can no longer be answered, as a sentence for its worker. */
    static String whyGone(Offer offer, Supplier<Hiring> hiring) {
        return switch (offer.state()) {
            case OPEN, APPLIED, ACCEPTED -> "You have already said yes to this offer.";
            case DECLINED -> "You declined this offer.";
            case EXPIRED -> "The time to answer the offer ran out.";
            case NOT_SELECTED ->
                offer.group().kind() == Offer.Kind.PAIR
                        ? "You took the other of the two offers."
                        : "The places in this job did not fall to you.";
            case WITHDRAWN ->
                hiring.get().isNeedless(offer) ? "Someone else took this job." : "This job is no longer on offer.";
        };
    }

    private static NoWork doubted(RoundState round, Review review) {
        boolean undecided = review.state() == Review.ReviewState.OPEN;
        return new NoWork(
                undecided
                        ? "Your phone did not show that you are at the site, so your check-in has to be approved. Tell whoever is in charge."
                        : "Your check-in was not approved in time for this shift.",
                undecided && round.phase() == Phase.CHECK_IN);
    }

    private static NoWork afterCheckIn(RoundState round, String worker, String lastOffer) {
        if (round.roster().busyElsewhere().contains(worker)) {
            return new NoWork("You have other work at this time, or may not do the work that is left here.", false);
        }
        if (round.phase() == Phase.RECRUITING) {
            return new NoWork(lastOffer + "People are still being found, so an offer may come.", true);
        }
        boolean staffed = Standing.of(round).values().stream().allMatch(Standing::staffed);
        return new NoWork(
                lastOffer
                        + (staffed
                                ? "This shift has enough people, so there is no work for you this time."
                                : "This shift is short of people, but no offer could be made to you. Its budget may be used up, or you may be booked elsewhere or have reached your hours."),
                false);
    }
}
