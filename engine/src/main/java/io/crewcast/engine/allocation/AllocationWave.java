package io.crewcast.engine.allocation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.TrackRecord;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The LEARNED_ALLOCATION policy: every short task to one worker, for the most predicted value, and each worker's tasks
 * as one offer. Where one worker cannot close a gap, the allocation is repeated on what is left of it and of the capacities.
 */
public final class AllocationWave {
    private static final long WORK_PER_PASS = 5_000_000;
    private static final double TOLERANCE = 1e-9;

    /** A job that could be given, and the share of its quality to expect. */
    private record Fit(Pitch pitch, Money reward, double chance, double share) {
        double effort() {
            return AllocationProblem.Chore.of(pitch.gap().task()).effortDue();
        }
    }

    private final Map<String, Gap> open = new LinkedHashMap<>();
    private final Map<String, Double> room = new LinkedHashMap<>();
    private final Map<String, List<Fit>> given = new TreeMap<>();

    private AllocationWave(Shortage shortage) {
        shortage.gaps().forEach(gap -> open.put(gap.task().id(), gap));
        double allEffort =
                shortage.gaps().stream().mapToDouble(gap -> gap.task().effort()).sum();
        shortage.candidates()
                .forEach(candidate -> room.put(
                        candidate.id(), requireNonNullElse(candidate.worker().capacity(), allEffort)));
    }

    public static Wave plan(Shortage shortage, Odds odds, Map<String, TrackRecord> records, Limits limits) {
        Market market = new Market(shortage, odds);
        List<Fit> fits = market.all().stream()
                .flatMap(pitch -> fit(pitch, records.getOrDefault(pitch.worker(), TrackRecord.NEWCOMER)).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        AllocationWave wave = new AllocationWave(shortage);
        Effort effort = new Effort(limits);
        for (List<Fit> pass = wave.allocate(fits, limits);
                !pass.isEmpty();
                pass = effort.nanosLeft() > 0 ? wave.allocate(fits, limits) : List.of()) {
            pass.forEach(wave::give);
            fits.removeAll(Set.copyOf(pass));
        }
        List<OfferGroup> offers =
                wave.given.values().stream().map(AllocationWave::offer).toList();
        return new Wave(offers, List.of(), true, market.forecasts(offers));
    }

    /** The temporary price, or more where that would more likely be refused than taken. */
    private static Optional<Fit> fit(Pitch pitch, TrackRecord record) {
        return pitch.leastFor(0.5, pitch.fairShare())
                .map(even -> even.max(Collections.min(List.of(pitch.temporaryPrice(Level.HARD), pitch.fairShare()))))
                .map(reward -> new Fit(
                        pitch,
                        reward,
                        pitch.chance(reward),
                        record.expectedShare(Bundle.of(pitch.gap().task()))));
    }

    private List<Fit> allocate(List<Fit> fits, Limits limits) {
        Assigner<Fit> assigner = Assigner.maximising();
        Map<String, Integer> items = new HashMap<>();
        Map<String, Integer> bins = new HashMap<>();
        for (Fit fit : fits) {
            Gap gap = open.get(fit.pitch.task());
            if (gap != null && !fit.reward.exceeds(gap.budgetLeft())) {
                int item = items.computeIfAbsent(fit.pitch.task(), task -> assigner.item(false));
                int bin = bins.computeIfAbsent(
                        fit.pitch.worker(), worker -> assigner.bin(Math.max(0, requireNonNull(room.get(worker)))));
                double closed = Math.min(gap.missingQuality(), fit.pitch.quality())
                        / gap.task().qualityTarget();
                assigner.option(
                        item,
                        bin,
                        (gap.task().value() + TOLERANCE) * closed * fit.share * fit.chance * fit.pitch.favour(),
                        fit.effort(),
                        fit);
            }
        }
        return assigner.solve(Method.AUTO, limits.withWorkUpTo(WORK_PER_PASS)).chosen();
    }

    private void give(Fit fit) {
        given.computeIfAbsent(fit.pitch.worker(), worker -> new ArrayList<>()).add(fit);
        room.merge(fit.pitch.worker(), -fit.effort(), Double::sum);
        Gap gap = requireNonNull(open.remove(fit.pitch.task()));
        double missing = gap.missingQuality() - fit.pitch.quality();
        if (missing > TOLERANCE) {
            open.put(
                    fit.pitch.task(),
                    new Gap(gap.task(), missing, gap.budgetLeft().minus(fit.reward)));
        }
    }

    /** A bundle is taken or left whole, so it is judged by its farthest and least likely job. */
    private static OfferGroup offer(List<Fit> bundle) {
        Double distance = bundle.stream()
                .flatMap(fit -> Stream.ofNullable(fit.pitch.distance()))
                .max(Comparator.naturalOrder())
                .orElse(null);
        double share = bundle.stream().mapToDouble(Fit::share).average().orElseThrow();
        return new OfferGroup.Single(new Proposal(
                bundle.get(0).pitch.worker(),
                bundle.stream().map(fit -> fit.pitch.job(fit.reward)).toList(),
                distance,
                bundle.stream().mapToDouble(Fit::chance).min().orElseThrow(),
                "Expected to deliver %s of the agreed quality, in the allocation with the most predicted value."
                        .formatted(Market.percent(share))));
    }
}
