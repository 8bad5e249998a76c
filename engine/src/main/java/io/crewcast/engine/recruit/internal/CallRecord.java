package io.crewcast.engine.recruit.internal;

import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundTerms;
import java.util.Optional;

/**
 * How one worker has answered call-ins at a site.
 *
 * @param expected how many it would have accepted had it been there, by the acceptance model
 */
public record CallRecord(String worker, int calls, int accepted, double expected) {

    /** What an ended call-in adds. Any other offer adds nothing. */
    public static Optional<CallRecord> of(Offer offer, RoundTerms round) {
        Double reach = offer.proposal().reach();
        return reach == null || !offer.isTelling(round)
                ? Optional.empty()
                : Optional.of(new CallRecord(
                        offer.worker(),
                        1,
                        Boolean.TRUE.equals(offer.accept()) ? 1 : 0,
                        offer.proposal().acceptance() / reach));
    }
}
