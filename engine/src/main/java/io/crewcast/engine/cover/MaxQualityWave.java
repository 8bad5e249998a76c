package io.crewcast.engine.cover;

import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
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

    private MaxQualityWave() {}

    public static Wave plan(Shortage shortage, Odds odds, Limits limits) {
        Market market = new Market(shortage, odds);
        Assigner<Proposal> assigner = Assigner.maximising();
        Map<String, Integer> items = new HashMap<>();
        Map<String, Integer> bins = new HashMap<>();
        for (Pitch pitch : market.all()) {
            for (Level level : pitch.refused() ? List.<Level>of() : pitch.levels()) {
                Proposal offer = pitch.proposal(
                        level,
                        pitch.temporaryPrice(level),
                        "At its temporary price, this worker is part of the most expected quality that the budgets buy.");
                assigner.option(
                        items.computeIfAbsent(pitch.worker(), worker -> assigner.item(false)),
                        bins.computeIfAbsent(
                                pitch.task(),
                                task -> assigner.bin(
                                        (double) pitch.gap().budgetLeft().cents())),
                        offer.acceptance() * Job.quality(offer.jobs()),
                        (double) Job.reward(offer.jobs()).cents(),
                        offer);
            }
        }
        List<OfferGroup> offers = assigner.solve(shortage.site().method(), limits.withWorkUpTo(WORK)).chosen().stream()
                .<OfferGroup>map(OfferGroup.Single::new)
                .toList();
        return new Wave(offers, List.of(), false, market.forecasts(offers));
    }
}
