package io.crewcast.engine.round;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some offers asked of workers, and what came of it.
 *
 * @param offers how many offers were made
 * @param hires how many offers led to an assignment
 * @param accepted how many offers got a yes, in time or not
 * @param withdrawn how many accepted offers were taken back, as when another worker was quicker
 * @param offersPerHire the number of offers for each hire; null with no hire
 * @param withdrawnShare the share of accepted offers that were taken back, from 0 to 1; null if none was accepted
 */
public record OfferTally(
        int offers,
        int hires,
        int accepted,
        int withdrawn,
        @Nullable Double offersPerHire,
        @Nullable Double withdrawnShare) {
    public static final OfferTally NONE = of(List.of());

    public static OfferTally of(List<Offer> offers) {
        List<Offer> accepted = offers.stream()
                .filter(offer -> offer.acceptedLate() || Boolean.TRUE.equals(offer.accept()))
                .toList();
        int hires = count(accepted, Offer.State.ACCEPTED);
        int withdrawn = count(accepted, Offer.State.WITHDRAWN);
        return new OfferTally(
                offers.size(),
                hires,
                accepted.size(),
                withdrawn,
                hires == 0 ? null : offers.size() / (double) hires,
                accepted.isEmpty() ? null : withdrawn / (double) accepted.size());
    }

    private static int count(List<Offer> offers, Offer.State state) {
        return (int) offers.stream().filter(offer -> offer.state() == state).count();
    }
}
