package io.crewcast.engine.cover;

import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.internal.Quota;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The MAX_QUALITY policy: the most expected quality for short tasks, at temporary prices, inside their budgets. */
public final class MaxQualityWave {
    private static final long WORK = 10_000_000;

    private record Option(Pitch pitch, Proposal offer) {}

    private MaxQualityWave() {}

    public static Wave plan(Shortage shortage, Odds odds, Limits limits) {
        Market market = new Market(shortage, odds);
        Quota quota = new Quota(shortage.site());
        Assigner<Option> assigner = Assigner.maximising();
        Map<String, Integer> items = new HashMap<>();
        Map<String, Integer> bins = new HashMap<>();
        for (Pitch pitch : market.all()) {
            for (Level level : pitch.refused() ? List.<Level>of() : pitch.levels()) {
                Proposal offer = pitch.proposal(
                        level,
                        pitch.temporaryPrice(level),
                        "At its temporary price, this worker is part of the most expected quality that the budgets buy.");
                long budget = pitch.gap().budgetLeft().cents();
                // An offer takes up its share of the money or of the offers allowed, whichever is greater.
                double weight = Math.max(
                        (double) Job.reward(offer.jobs()).cents(), Math.floor(budget * quota.shareTakenBy(pitch)));
                assigner.option(
                        items.computeIfAbsent(pitch.worker(), worker -> assigner.item(false)),
                        bins.computeIfAbsent(pitch.task(), task -> assigner.bin((double) budget)),
                        pitch.favour() * offer.acceptance() * Job.quality(offer.jobs()),
                        weight,
                        new Option(pitch, offer));
            }
        }
        List<OfferGroup> offers = assigner.solve(shortage.site().method(), limits.withWorkUpTo(WORK)).chosen().stream()
                .filter(option -> quota.take(option.pitch))
                .<OfferGroup>map(option -> new OfferGroup.Single(option.offer))
                .toList();
        return new Wave(offers, List.of(), false, market.forecasts(offers));
    }
}
