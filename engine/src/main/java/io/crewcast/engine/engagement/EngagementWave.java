package io.crewcast.engine.engagement;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.engagement.StaffSplit.Way;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.internal.Quota;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The ENGAGEMENT policy: divides the candidates among the gaps, prices each crowd, and shares out the site's staff. */
public final class EngagementWave {
    private static final int MOST_STAFF_OPTIONS = 8;

    private EngagementWave() {}

    public static Wave plan(Shortage shortage, Odds odds, Limits limits) {
        Effort effort = new Effort(limits);
        Site site = shortage.site();
        Market market = new Market(shortage, odds);
        Map<String, List<Pitch>> pools = market.divide(EngagementWave::qualityForMoney);
        Quota quota = new Quota(site);
        pools.replaceAll((task, pool) -> pool.stream().filter(quota::take).toList());
        // Confidence comes before cost: a thousandth of it outweighs all the money there is.
        double stake = 1000
                * (1
                        + shortage.gaps().stream()
                                .mapToDouble(gap -> Math.max(0, gap.budgetLeft().amount()))
                                .sum());
        List<List<Way<CrowdCall>>> ways = shortage.gaps().stream()
                .map(gap -> ways(gap, requireNonNull(pools.get(gap.task().id())), shortage, stake, effort))
                .toList();
        List<Way<CrowdCall>> chosen =
                StaffSplit.cheapest(ways, shortage.staffLeft()).orElseThrow();
        List<OfferGroup> offers = new ArrayList<>();
        List<StaffShift> shifts = new ArrayList<>();
        List<Wave.Forecast> forecasts = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i++) {
            Gap gap = shortage.gaps().get(i);
            int staff = chosen.get(i).staff();
            chosen.get(i).plan().offers().forEach(offer -> offers.add(new OfferGroup.Single(offer)));
            if (staff > 0) {
                shifts.add(new StaffShift(
                        gap.task().id(),
                        staff,
                        staff * site.staffProductivity(),
                        wage(site).times(staff)));
            }
            forecasts.add(market.forecast(gap, chosen.get(i).plan().chance()));
        }
        return new Wave(offers, shifts, true, forecasts);
    }

    private static Money wage(Site site) {
        return Coin.at(site).up(site.staffCost());
    }

    private static double qualityForMoney(Pitch pitch) {
        return pitch.leastFor(0.5, pitch.gap().budgetLeft())
                .map(reward -> pitch.quality() * pitch.chance(reward) / reward.amount())
                .orElse(0.0);
    }

    /** Staff are paid from the task's budget too. */
    private static List<Way<CrowdCall>> ways(
            Gap gap, List<Pitch> pool, Shortage shortage, double stake, Effort effort) {
        Site site = shortage.site();
        Money budget = gap.budgetLeft().max(Money.ZERO);
        long affordable = wage(site).cents() == 0
                ? Long.MAX_VALUE
                : budget.cents() / wage(site).cents();
        long most = Math.min(
                affordable,
                Math.min(shortage.staffLeft(), Market.heads(gap.missingQuality(), site.staffProductivity())));
        return IntStream.rangeClosed(0, MOST_STAFF_OPTIONS)
                .map(step -> (int) (most * step / MOST_STAFF_OPTIONS))
                .distinct()
                .mapToObj(staff -> {
                    Money wages = wage(site).times(staff);
                    CrowdCall call = CrowdCall.best(
                            pool,
                            gap.missingQuality() - staff * site.staffProductivity(),
                            budget.minus(wages),
                            site.confidence(),
                            effort);
                    return new Way<>(
                            staff,
                            wages.amount()
                                    + call.expectedPay()
                                    + stake * gap.task().priority() * call.shortOf(site.confidence()),
                            call);
                })
                .toList();
    }
}
