package io.crewcast.engine.engagement;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.quorum.Ladder;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Offers to some of one gap's candidates, and the chance that they close it. */
record CrowdCall(List<Proposal> offers, double chance) {
    /** Offers beyond these, for each head needed, save next to nothing. */
    private static final int MOST_PER_HEAD = 6;

    double expectedPay() {
        return offers.stream()
                .mapToDouble(
                        offer -> offer.acceptance() * Job.reward(offer.jobs()).amount())
                .sum();
    }

    /**
     * Many small offers are cheapest, but every open offer reserves its whole reward. So ever longer lists of the best
     * candidates are tried, and the cheapest that fits the budget wins. Where none reaches the confidence, the likeliest does.
     */
    static CrowdCall best(List<Pitch> pool, double missing, Money budget, double confidence, Effort effort) {
        List<Ladder> ladders = new ArrayList<>();
        CrowdCall best = of(List.of(), missing);
        for (int size = 1; size <= pool.size() && missing > Quorum.TOLERANCE; size = next(size, pool.size())) {
            List<Pitch> asked = pool.subList(0, size);
            int heads = Market.heads(missing, asked);
            if (heads > size) {
                continue;
            }
            asked.subList(ladders.size(), size).forEach(pitch -> ladders.add(Ladder.through(pitch.settings(budget))));
            List<Proposal> offers = Quorum.cheapest(ladders, heads, confidence, effort)
                    .map(settings -> priced(asked, settings, heads, confidence))
                    .filter(priced -> !Money.sum(priced.stream().map(offer -> Job.reward(offer.jobs())))
                            .exceeds(budget))
                    .orElseGet(() -> evenly(asked, budget, confidence));
            CrowdCall call = of(offers, missing);
            best = call.beats(best, confidence) ? call : best;
            if (size >= MOST_PER_HEAD * (heads + 1) || effort.exhausted()) {
                break;
            }
        }
        return best;
    }

    private static int next(int size, int most) {
        return size == most ? most + 1 : Math.min(most, size + 1 + size / 4);
    }

    private static CrowdCall of(List<Proposal> offers, double missing) {
        String task = offers.isEmpty() ? "" : offers.get(0).jobs().get(0).task();
        return new CrowdCall(offers, Market.coverChance(task, missing, offers));
    }

    double shortOf(double confidence) {
        return Math.max(0, confidence - Quorum.TOLERANCE - chance);
    }

    private boolean beats(CrowdCall other, double confidence) {
        return shortOf(confidence) < other.shortOf(confidence)
                || (shortOf(confidence) == 0 && expectedPay() < other.expectedPay());
    }

    private static List<Proposal> priced(List<Pitch> asked, List<Setting> settings, int heads, double confidence) {
        String reason =
                "Priced with the other offers so that at least %d accept with %s confidence, at the least expected pay."
                        .formatted(heads, Market.percent(confidence));
        return IntStream.range(0, asked.size())
                .filter(i -> settings.get(i).chance() > 0)
                .mapToObj(i ->
                        asked.get(i).proposal(Money.roundedUp(settings.get(i).reward()), reason))
                .toList();
    }

    private static List<Proposal> evenly(List<Pitch> asked, Money budget, double confidence) {
        Money share = new Money(budget.cents() / asked.size());
        String reason = "Money or people are too few for %s confidence, so this is within an equal share of the budget."
                .formatted(Market.percent(confidence));
        return asked.stream()
                .flatMap(pitch ->
                        pitch.leastFor(confidence, share).map(reward -> pitch.proposal(reward, reason)).stream())
                .toList();
    }
}
