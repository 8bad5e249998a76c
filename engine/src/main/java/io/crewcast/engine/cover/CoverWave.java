package io.crewcast.engine.cover;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The COVER policy: closes each gap with the site's confidence, over the round's waves, at the least expected pay. */
public final class CoverWave {
    /** How far an early offer's reward is varied, so that the models see more than one price. */
    private static final double VARIATION = 0.08;

    private final Aim aim;
    private final SplittableRandom random;
    private final Map<String, Slate> slates = new HashMap<>();
    private final Set<String> asked = new HashSet<>();

    private CoverWave(Shortage shortage, long seed) {
        this.aim = Aim.of(shortage);
        this.random = new SplittableRandom(seed);
    }

    public static Wave plan(Shortage shortage, Odds odds, Limits limits) {
        Market market = new Market(shortage, odds);
        CoverWave wave = new CoverWave(shortage, limits.seed());
        Map<String, List<Pitch>> pools = Division.of(shortage, market, limits);
        shortage.gaps()
                .forEach(gap -> wave.improve(gap, pools.getOrDefault(gap.task().id(), List.of())));
        wave.shareWhoIsLeft(shortage, market);
        List<OfferGroup> offers = shortage.gaps().stream().flatMap(wave::offers).toList();
        return new Wave(offers, List.of(), true, market.forecasts(offers));
    }

    /** Gaps that fall short of the aim may ask whoever nobody else has. */
    private void shareWhoIsLeft(Shortage shortage, Market market) {
        Map<String, List<Pitch>> everyone = market.all().stream().collect(Collectors.groupingBy(Pitch::task));
        List<Gap> wanting = shortage.gaps().stream()
                .filter(gap -> slate(gap).progress() < 1)
                .sorted(Gap.MOST_IMPORTANT_FOR_ITS_SIZE)
                .toList();
        for (Gap gap : wanting) {
            List<Pitch> own = slate(gap).bids().stream().map(Bid::pitch).toList();
            List<Pitch> free = everyone.getOrDefault(gap.task().id(), List.of()).stream()
                    .filter(pitch -> !asked.contains(pitch.worker()))
                    .limit(8L + 2L * own.size() + 2L * (long) gap.missingQuality())
                    .toList();
            if (!free.isEmpty()) {
                improve(gap, Stream.concat(own.stream(), free.stream()).toList());
            }
        }
    }

    private void improve(Gap gap, List<Pitch> pool) {
        Slate slate = Slate.cheapest(gap, pool, aim);
        Slate before = slates.get(gap.task().id());
        if (before == null || slate.progress() > before.progress()) {
            Stream.ofNullable(slates.put(gap.task().id(), slate))
                    .flatMap(old -> old.bids().stream())
                    .forEach(bid -> asked.remove(bid.pitch().worker()));
            slate.bids().forEach(bid -> asked.add(bid.pitch().worker()));
        }
    }

    private Slate slate(Gap gap) {
        return requireNonNull(slates.get(gap.task().id()));
    }

    private Stream<OfferGroup> offers(Gap gap) {
        List<Bid> bids = slate(gap).bids();
        Money spare = gap.budgetLeft().minus(Money.sum(bids.stream().map(Bid::reward)));
        List<OfferGroup> offers = new ArrayList<>();
        for (Bid bid : bids) {
            Pitch pitch = bid.pitch();
            Money varied = Coin.at(aim.site())
                    .up(Money.roundedUp(bid.reward().amount() * (1 + random.nextDouble(-VARIATION, VARIATION))))
                    .max(pitch.least());
            Money reward =
                    aim.early() && !varied.minus(bid.reward()).exceeds(spare) && !varied.exceeds(pitch.fairShare())
                            ? varied
                            : bid.reward();
            spare = spare.minus(reward.minus(bid.reward()));
            offers.add(new OfferGroup.Single(pitch.proposal(pitch.lightestLevel(), reward, reason(slate(gap)))));
        }
        return offers.stream();
    }

    private String reason(Slate slate) {
        if (aim.early()) {
            return "Among the cheapest for this gap. With " + (aim.wavesLeft() - 1)
                    + " more waves to come, the bid is low, and varied a little to keep learning.";
        }
        return slate.progress() >= 1
                ? "Priced with the other offers to close the gap with " + Market.percent(aim.confidence())
                        + " confidence, at the least expected pay."
                : "Money or people are too few for " + Market.percent(aim.confidence())
                        + " confidence. These offers give the gap its best chance.";
    }
}
