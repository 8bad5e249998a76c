package io.crewcast.engine.choice;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.choice.ChoiceProblem.Decider;
import io.crewcast.engine.choice.ChoiceProblem.Option;
import io.crewcast.engine.core.Money;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The paper's baselines: each worker is sent to one task, whose budget is then split among those sent. */
final class BudgetSplits {
    private BudgetSplits() {}

    static List<Quote> offers(ChoiceProblem problem, ChoiceMethod rule) {
        Comparator<Option> appeal = rule == ChoiceMethod.CLOSE_EQ || rule == ChoiceMethod.CLOSE_PROP
                ? Comparator.comparing(Option::distance).reversed()
                : Comparator.comparing(Option::quality);
        ToDoubleFunction<Option> weight =
                rule == ChoiceMethod.CLOSE_EQ || rule == ChoiceMethod.SKILL_EQ ? option -> 1 : Option::quality;
        List<Map.Entry<Decider, Option>> sent = problem.workers().stream()
                .flatMap(worker ->
                        problem.inReach(worker).stream().max(appeal).map(option -> Map.entry(worker, option)).stream())
                .toList();
        Map<String, Double> weights = sent.stream()
                .map(Map.Entry::getValue)
                .collect(Collectors.groupingBy(Option::task, Collectors.summingDouble(weight)));
        Map<String, Money> budgets = problem.budgets();
        List<Quote> offers = new ArrayList<>();
        for (Map.Entry<Decider, Option> one : sent) {
            Option option = one.getValue();
            double share = weight.applyAsDouble(option)
                    / Math.max(Double.MIN_NORMAL, requireNonNull(weights.get(option.task())));
            Money reward =
                    Money.roundedDown(requireNonNull(budgets.get(option.task())).amount() * share);
            if (!problem.minReward().exceeds(reward)) {
                offers.add(Steering.alone(one.getKey(), option, reward));
            }
        }
        return offers;
    }
}
