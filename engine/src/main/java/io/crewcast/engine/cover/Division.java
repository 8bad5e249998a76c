package io.crewcast.engine.cover;

import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.solve.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Shares candidates among gaps, as an integer programme on the assignment kernel. Each gap has a core, which holds just
 * enough workers to close it and is worth its priority, and a reserve, which takes its share of those who are left.
 */
final class Division {
    private static final long WORK = 2_000_000;

    /** A reserve larger than this many times the gap lowers prices no further. */
    private static final double DEEPEST_RESERVE = 10;

    /** A place in a core outweighs any difference in price. */
    private static final double CORE_WORTH = 20;

    private Division() {}

    /** By task. */
    static Map<String, List<Pitch>> of(Shortage shortage, Market market, Limits limits) {
        List<Pitch> pitches = market.all();
        double lowestPriority = shortage.gaps().stream()
                .mapToDouble(gap -> gap.task().priority())
                .min()
                .orElse(1);
        double supply = shortage.candidates().stream()
                .mapToDouble(candidate -> market.of(candidate.id()).stream()
                        .mapToDouble(Pitch::shareOfGap)
                        .average()
                        .orElse(0))
                .sum();
        double reserve = Math.max(
                1, Math.min(DEEPEST_RESERVE, Math.ceil(supply / shortage.gaps().size() - 1)));
        Assigner<Pitch> assigner = Assigner.maximising();
        Map<String, Integer> items = new HashMap<>();
        Map<String, Integer> cores = new HashMap<>();
        Map<String, Integer> reserves = new HashMap<>();
        for (Pitch pitch : pitches) {
            Money most = pitch.fairShare();
            double willing = pitch.chance(most);
            double cheap =
                    (pitch.chance(new Money(most.cents() / 4)) + pitch.chance(new Money(most.cents() / 2)) + willing)
                            / 3;
            int item = items.computeIfAbsent(pitch.worker(), worker -> assigner.item(false));
            double share = pitch.shareOfGap();
            assigner.option(
                    item,
                    cores.computeIfAbsent(pitch.task(), task -> assigner.bin(1)),
                    pitch.favour()
                            * share
                            * (CORE_WORTH * willing * pitch.gap().task().priority() / lowestPriority + cheap),
                    share,
                    pitch);
            assigner.option(
                    item,
                    reserves.computeIfAbsent(pitch.task(), task -> assigner.bin(reserve)),
                    pitch.favour() * share * cheap,
                    share,
                    pitch);
        }
        return assigner.solve(shortage.site().method(), limits.withWorkUpTo(WORK)).chosen().stream()
                .collect(Collectors.groupingBy(Pitch::task));
    }
}
