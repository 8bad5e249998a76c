package io.crewcast.engine.bidding;

import io.crewcast.engine.core.Money;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A site's bids for its coming rounds. Each task is a location, each round a slot, and a slot succeeds if the task is
 * staffed, by contracts or by takers of the bid.
 *
 * @param probability that the guarantee holds; under SHARE, at the weakest task
 * @param expectedPay for the takers, over all the rounds
 */
public record BidSchedule(
        String site, Guarantee guarantee, double probability, double expectedPay, List<PostedBid> bids) {
    public record PostedBid(String task, Instant startsAt, Money bid, double successProbability) {}

    /** The bids of one round, by task. */
    public Map<String, Money> at(Instant startsAt) {
        return bids.stream()
                .filter(bid -> bid.startsAt.equals(startsAt))
                .collect(Collectors.toMap(PostedBid::task, PostedBid::bid));
    }
}
