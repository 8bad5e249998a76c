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
 * @param guarantee what the schedule promises
 * @param probability the chance that the guarantee holds, from 0 to 1; under SHARE, at the weakest task
 * @param expectedPay the expected pay of the takers, over all the rounds, in the site's currency
 * @param bids one for each task in each round
 */
public record BidSchedule(
        String site, Guarantee guarantee, double probability, double expectedPay, List<PostedBid> bids) {
    /**
     * The bid for one task in one round.
     *
     * @param bid what each worker who is drawn is paid, in the site's currency
     * @param successProbability the chance that the task is staffed in that round, from 0 to 1
     */
    public record PostedBid(String task, Instant startsAt, Money bid, double successProbability) {}

    /** The bids of one round, by task. */
    public Map<String, Money> at(Instant startsAt) {
        return bids.stream()
                .filter(bid -> bid.startsAt.equals(startsAt))
                .collect(Collectors.toMap(PostedBid::task, PostedBid::bid));
    }
}
