package io.crewcast.engine.bidding;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.Rewards;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.risk.PoissonBinomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The POSTED_PRICE policy: one open call for each gap, which pays nobody unless enough take it to close the gap. A
 * scheduled bid is never raised. Without one, the bid is the least that fills the places with the site's confidence.
 */
public final class PostedPriceWave {
    private PostedPriceWave() {}

    /** The scheduled bids are this round's, by task. */
    public static Wave plan(Shortage shortage, Odds odds, Map<String, Money> scheduled) {
        Market market = new Market(shortage, odds);
        Map<String, List<Pitch>> pools = market.divide(
                pitch -> pitch.quality() * pitch.chance(scheduled.getOrDefault(pitch.task(), pitch.fairShare())));
        List<OfferGroup> calls = new ArrayList<>();
        List<Wave.Forecast> forecasts = new ArrayList<>();
        for (Gap gap : shortage.gaps()) {
            Optional<OfferGroup.OpenCall> call = call(
                    gap,
                    requireNonNull(pools.get(gap.task().id())),
                    scheduled.get(gap.task().id()),
                    shortage.site());
            call.ifPresent(calls::add);
            double fills = call.map(open -> PoissonBinomial.atLeast(
                            open.proposals().stream()
                                    .mapToDouble(Proposal::acceptance)
                                    .toArray(),
                            open.places()))
                    .orElse(0.0);
            forecasts.add(market.forecast(gap, fills));
        }
        return new Wave(calls, List.of(), false, forecasts);
    }

    private static Optional<OfferGroup.OpenCall> call(Gap gap, List<Pitch> pool, @Nullable Money scheduled, Site site) {
        int places = Market.heads(gap.missingQuality(), pool);
        if (places == 0 || places > pool.size()) {
            return Optional.empty();
        }
        Coin coin = Coin.at(site);
        Money affordable = coin.down(new Money(gap.budgetLeft().cents() / places));
        Money bid = Collections.min(
                List.of(coin.up(scheduled == null ? spotBid(pool, places, affordable, site) : scheduled), affordable));
        String source = scheduled == null
                ? "No bid is scheduled, so this is the least that is likely enough to fill the call."
                : scheduled.equals(bid)
                        ? "The scheduled bid for this round."
                        : "The scheduled bid of " + scheduled + ", lowered to fit the budget.";
        List<Proposal> proposals = pool.stream()
                .filter(pitch -> !pitch.least().exceeds(bid))
                .map(pitch -> pitch.proposal(bid, source + " Places to be drawn among the takers: " + places + "."))
                .toList();
        return proposals.size() < places
                ? Optional.empty()
                : Optional.of(new OfferGroup.OpenCall(proposals, places, places));
    }

    /** Where the budget cannot buy the confidence, that share of what it can buy. */
    private static Money spotBid(List<Pitch> pool, int places, Money affordable, Site site) {
        ToDoubleFunction<Money> fills = bid -> PoissonBinomial.atLeast(
                pool.stream().mapToDouble(pitch -> pitch.chance(bid)).toArray(), places);
        double most = fills.applyAsDouble(affordable);
        double wanted = most >= site.confidence() ? site.confidence() : most * site.confidence();
        return Rewards.least(site.minReward(), affordable, bid -> fills.applyAsDouble(bid) >= wanted);
    }
}
