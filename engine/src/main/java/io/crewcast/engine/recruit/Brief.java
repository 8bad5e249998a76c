package io.crewcast.engine.recruit;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.solve.Limits;
import java.util.Map;

/**
 * Everything that a policy may use.
 *
 * @param scheduledBids this round's bids, by task, from the site's bid schedule
 */
public record Brief(Shortage shortage, Knowledge knowledge, Map<String, Money> scheduledBids, Limits limits) {
    public Odds odds() {
        return knowledge.odds(
                shortage.site(),
                shortage.candidates().stream().map(Candidate::worker).toList());
    }
}
