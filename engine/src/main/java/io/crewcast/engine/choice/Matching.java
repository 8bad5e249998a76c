package io.crewcast.engine.choice;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.assignment.Assigned;
import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** At most one quote for each worker, within the tasks' budgets, for the most expected quality. */
public final class Matching {
    private Matching() {}

    public static Assigned<Quote> best(Map<String, Money> budgets, List<Quote> quotes, Limits limits) {
        return best(budgets, quotes, Method.AUTO, limits);
    }

    static Assigned<Quote> best(Map<String, Money> budgets, List<Quote> quotes, Method method, Limits limits) {
        return assigner(budgets, quotes, Quote::value).solve(method, limits);
    }

    /** The same, for the most of another value. */
    static Assigned<Quote> best(
            Map<String, Money> budgets, List<Quote> quotes, ToDoubleFunction<Quote> value, Limits limits) {
        return assigner(budgets, quotes, value).solve(Method.AUTO, limits);
    }

    /** Fills the tasks in turn, each by a knapsack on what its workers would gain over their current places. */
    static List<Quote> approximate(Map<String, Money> budgets, List<Quote> quotes, Limits limits) {
        Map<String, List<Quote>> byTask = quotes.stream().collect(Collectors.groupingBy(Quote::task));
        Map<String, Quote> placed = new LinkedHashMap<>();
        Limits each = new Limits(
                limits.time().dividedBy(Math.max(1, budgets.size())),
                limits.work(),
                limits.seed(),
                limits.nanoTime(),
                limits.stopRequested());
        ToDoubleFunction<Quote> gain = quote -> quote.value()
                - Optional.ofNullable(placed.get(quote.worker()))
                        .map(Quote::value)
                        .orElse(0.0);
        budgets.forEach((task, budget) -> assigner(Map.of(task, budget), byTask.getOrDefault(task, List.of()), gain)
                .solve(Method.AUTO, each)
                .chosen()
                .forEach(quote -> placed.put(quote.worker(), quote)));
        return List.copyOf(placed.values());
    }

    private static Assigner<Quote> assigner(
            Map<String, Money> budgets, List<Quote> quotes, ToDoubleFunction<Quote> value) {
        Assigner<Quote> assigner = Assigner.maximising();
        Map<String, Integer> bins = new HashMap<>();
        budgets.forEach((task, budget) -> bins.put(task, assigner.bin((double) Math.max(0, budget.cents()))));
        Map<String, Integer> items = new HashMap<>();
        for (Quote quote : quotes) {
            int item = items.computeIfAbsent(quote.worker(), worker -> assigner.item(false));
            assigner.option(
                    item,
                    requireNonNull(bins.get(quote.task())),
                    value.applyAsDouble(quote),
                    (double) quote.reward().cents(),
                    quote);
        }
        return assigner;
    }
}
