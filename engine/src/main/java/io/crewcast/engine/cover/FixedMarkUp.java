package io.crewcast.engine.cover;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.internal.Quota;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Offers the cheapest workers their temporary price times a factor. It needs no search, so it is what a round falls back on.
 *
 * @param depth it asks for this many times the missing quality
 */
public record FixedMarkUp(double factor, double depth) {
    public Wave plan(Shortage shortage, Odds odds) {
        Market market = new Market(shortage, odds);
        Map<String, List<Pitch>> pools = market.divide(pitch -> pitch.refused()
                ? 0
                : pitch.shareOfGap() / pitch.temporaryPrice(Level.HARD).amount());
        Quota quota = new Quota(shortage.site());
        List<OfferGroup> offers = new ArrayList<>();
        for (Gap gap : shortage.gaps()) {
            Money left = gap.budgetLeft();
            double wanted = depth;
            for (Pitch pitch : pools.getOrDefault(gap.task().id(), List.of())) {
                Money reward = Coin.at(shortage.site())
                        .up(Money.roundedUp(
                                factor * pitch.temporaryPrice(Level.HARD).amount()))
                        .max(pitch.least());
                if (wanted > 1e-9 && !reward.exceeds(left) && quota.take(pitch)) {
                    offers.add(new OfferGroup.Single(pitch.proposal(
                            reward,
                            "Among the cheapest present, at " + Market.percent(factor) + " of its temporary price.")));
                    left = left.minus(reward);
                    wanted -= pitch.shareOfGap();
                }
            }
        }
        return new Wave(offers, List.of(), true, market.forecasts(offers));
    }
}
