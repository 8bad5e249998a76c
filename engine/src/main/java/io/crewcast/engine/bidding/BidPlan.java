package io.crewcast.engine.bidding;

import io.crewcast.engine.solve.Solution;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bids, with the guarantee's exact probability whatever the method.
 *
 * @param probability under SHARE, that of the weakest location
 * @param notes each requirement that is not met, and why
 */
public record BidPlan(
        Status status,
        BidMethod method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        @Nullable Double probability,
        List<Bids> locations,
        List<String> notes)
        implements Solution {

    /** The probability is that enough of this location's slots succeed. */
    public record Bids(String id, double probability, List<Bid> slots) {}

    public record Bid(double bid, double successProbability) {}
}
