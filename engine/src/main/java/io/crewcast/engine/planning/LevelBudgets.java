package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.DatedRound;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The budgets that a crew for every round is searched under, so that it keeps the true ones in each round. */
final class LevelBudgets {
    /** By task, a budget such that keeping it at the dearest shift's prices keeps the true one in every round. */
    private final Map<String, Money> least = new HashMap<>();

    /** A pool is paid in every round, also in one where few tasks have work. This is the least that those then add up to. */
    private final @Nullable Money forThePool;

    LevelBudgets(SiteFacts facts, List<DatedRound> rounds) {
        Floor dearest = Floor.at(facts.site());
        Map<Floor, Double> cheaperBy = new HashMap<>();
        for (DatedRound round : rounds) {
            double scale = cheaperBy.computeIfAbsent(
                    Floor.in(facts.site(), round),
                    floor -> facts.workers().stream()
                            .map(worker -> floor.wage(
                                    worker.cost(),
                                    worker.hourlyCost(),
                                    worker.minProfit() + facts.site().standardIncentive()))
                            .mapToDouble(wage -> dearest.priceOf(wage).amount()
                                    / Math.max(0.01, floor.priceOf(wage).amount()))
                            .min()
                            .orElse(1));
            Task.allIn(round, facts.tasks())
                    .forEach(task -> least.merge(
                            task.id(),
                            Money.roundedDown(scale * task.budget().amount()),
                            BinaryOperator.minBy(Comparator.naturalOrder())));
        }
        forThePool = facts.site().crew() != CrewKind.POOLED
                ? null
                : rounds.stream()
                        .map(round -> Money.sum(
                                Task.allIn(round, facts.tasks()).stream().map(task -> leastOf(task.id()))))
                        .min(Comparator.naturalOrder())
                        .filter(Money.sum(least.values().stream())::exceeds)
                        .orElse(null);
    }

    /** By task. What a pool may cost is shared in step with these targets, as far as each task's own budget goes. */
    Map<String, Money> forTargets(Map<String, Double> targets) {
        Map<String, Money> budgets = new HashMap<>();
        targets.keySet().forEach(task -> budgets.put(task, forThePool == null ? leastOf(task) : Money.ZERO));
        if (forThePool == null) {
            return budgets;
        }
        List<Map.Entry<String, Double>> tightestFirst = targets.entrySet().stream()
                .filter(task -> task.getValue() > 0)
                .sorted(Comparator.comparingDouble(
                        task -> leastOf(task.getKey()).amount() / task.getValue()))
                .toList();
        Money left = forThePool;
        double wanted = tightestFirst.stream().mapToDouble(Map.Entry::getValue).sum();
        for (Map.Entry<String, Double> task : tightestFirst) {
            Money share = Collections.min(
                    List.of(leastOf(task.getKey()), left, Money.roundedDown(left.amount() * task.getValue() / wanted)));
            budgets.put(task.getKey(), share);
            left = left.minus(share);
            wanted -= task.getValue();
        }
        return budgets;
    }

    /** What to tell an operator, where the pool's whole pay is what binds. A single task's share of that would mean nothing to it. */
    Optional<String> poolRemedy() {
        return Optional.ofNullable(forThePool)
                .map(most -> "The whole pool is paid in every round, and in some, the tasks that have work have only "
                        + most + " between them. Raise their budgets, or add workers.");
    }

    private Money leastOf(String task) {
        return least.getOrDefault(task, Money.ZERO);
    }
}
