package io.crewcast.engine.choice;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.internal.Quota;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The SINGLE_CHOICE and PAIRED_CHOICE policies. Thresholds are learned here, not known, so each worker is quoted the
 * least reward that is all but sure, and the least that is an even bet.
 */
public final class ChoiceWave {
    private static final long WORK = 30_000_000;

    private final Shortage shortage;
    private final Odds odds;
    private final Market market;

    private ChoiceWave(Shortage shortage, Odds odds) {
        this.shortage = shortage;
        this.odds = odds;
        this.market = new Market(shortage, odds);
    }

    public static Wave singles(Shortage shortage, Odds odds, Limits limits) {
        return new ChoiceWave(shortage, odds).plan(false, limits);
    }

    public static Wave pairs(Shortage shortage, Odds odds, Limits limits) {
        return new ChoiceWave(shortage, odds).plan(true, limits);
    }

    private Wave plan(boolean paired, Limits limits) {
        List<Quote> quotes = market.all().stream()
                .map(pitch -> paired
                        ? others(pitch)
                                .findFirst()
                                .map(other -> pitch.beside(other, other.least(), odds))
                                .orElse(pitch)
                        : pitch)
                .flatMap(this::quotes)
                .toList();
        Map<String, List<Quote>> byTask = quotes.stream().collect(Collectors.groupingBy(Quote::task));
        Map<String, Money> budgets = new LinkedHashMap<>();
        Map<String, Money> useful = new LinkedHashMap<>();
        for (Gap gap : shortage.gaps()) {
            budgets.put(gap.task().id(), gap.budgetLeft());
            useful.put(
                    gap.task().id(),
                    usefulBudget(gap, byTask.getOrDefault(gap.task().id(), List.of())));
        }
        Quota quota = new Quota(shortage.site());
        ToDoubleFunction<Quote> appeal = quote -> pitch(quote).favour() * quote.value();
        List<Quote> chosen = Matching.best(useful, quotes, appeal, limits.withWorkUpTo(WORK)).chosen().stream()
                .sorted(Comparator.comparingDouble(appeal).reversed())
                .filter(quote -> quota.take(pitch(quote)))
                .toList();
        Leftovers leftovers = new Leftovers(budgets, chosen);
        List<OfferGroup> groups = new ArrayList<>();
        for (Quote quote : chosen) {
            Pitch first = pitch(quote);
            Optional<Quote> second = paired
                    ? leftovers.reserve(others(first)
                            .filter(quota::hasRoomFor)
                            .map(other -> quote(other, other.least()))
                            .toList())
                    : Optional.empty();
            second.map(this::pitch).ifPresent(quota::take);
            groups.add(second.map(other -> pair(first, quote.reward(), pitch(other)))
                    .orElseGet(() -> single(first, quote.reward())));
        }
        return new Wave(groups, List.of(), true, market.forecasts(groups));
    }

    private Stream<Quote> quotes(Pitch pitch) {
        return Stream.of(
                        pitch.leastFor(shortage.site().confidence(), pitch.fairShare()),
                        pitch.leastFor(0.5, pitch.gap().budgetLeft()))
                .flatMap(Optional::stream)
                .distinct()
                .map(reward -> quote(pitch, reward));
    }

    /** Quality beyond the target is worth nothing, and a rich task would otherwise draw every worker from the rest. */
    private static Money usefulBudget(Gap gap, List<Quote> quotes) {
        List<Quote> surest = List.copyOf(quotes.stream()
                .collect(Collectors.toMap(
                        Quote::worker, quote -> quote, (a, b) -> a.value() >= b.value() ? a : b, LinkedHashMap::new))
                .values());
        DoubleSummaryStatistics rewards =
                surest.stream().mapToDouble(quote -> quote.reward().amount()).summaryStatistics();
        double value = surest.stream().mapToDouble(Quote::value).average().orElse(1);
        double enough = Math.max(rewards.getMax(), rewards.getAverage() * Math.ceil(gap.missingQuality() / value));
        return enough < gap.budgetLeft().amount() ? Money.roundedUp(enough) : gap.budgetLeft();
    }

    private Stream<Pitch> others(Pitch first) {
        return market.of(first.worker()).stream().filter(other -> !other.task().equals(first.task()));
    }

    private Pitch pitch(Quote quote) {
        return market.of(quote.worker()).stream()
                .filter(pitch -> pitch.task().equals(quote.task()))
                .findFirst()
                .orElseThrow();
    }

    private static Quote quote(Pitch pitch, Money reward) {
        return new Quote(pitch.worker(), pitch.task(), pitch.distance(), pitch.quality(), reward, pitch.chance(reward));
    }

    private static OfferGroup single(Pitch pitch, Money reward) {
        return new OfferGroup.Single(pitch.proposal(
                reward,
                "The task where this worker adds most, at the least reward that it is %s likely to accept."
                        .formatted(Market.percent(pitch.chance(reward)))));
    }

    private OfferGroup pair(Pitch first, Money reward, Pitch second) {
        return new OfferGroup.Pair(
                first.beside(second, second.least(), odds)
                        .proposal(
                                reward,
                                "The task where this worker adds most, priced to be chosen over " + second.task()
                                        + "."),
                second.beside(first, reward, odds)
                        .proposal(second.least(), "The alternative to " + first.task() + ", at the worker's floor."));
    }
}
