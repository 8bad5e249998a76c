package io.crewcast.engine.assignment;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ids;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Ranking;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An assignment problem whose bins and items have names, as in a problem file. */
public record AssignmentProblem(Sense sense, List<Bin> bins, List<Item> items) {
    public static final int MOST_BINS = 10_000;
    public static final int MOST_ITEMS = 100_000;
    public static final int MOST_OPTIONS = 2_000_000;
    private static final double LARGEST = 1e12;

    public record Bin(String id, double capacity) {
        public Bin {
            Require.id("id", id);
            Require.notNegative("capacity", capacity);
        }
    }

    public record Item(String id, boolean required, List<Option> options) {
        public Item {
            Require.id("id", id);
            options = Ids.list("options", options, MOST_OPTIONS);
        }
    }

    public record Option(String bin, double value, double weight) {
        public Option {
            Require.present("bin", bin);
            Require.between("value", value, -LARGEST, LARGEST);
            Require.between("weight", weight, 0, LARGEST);
        }
    }

    public AssignmentProblem {
        Require.present("sense", sense);
        bins = Ids.list("bins", bins, MOST_BINS);
        items = Ids.list("items", items, MOST_ITEMS);
        Set<String> binIds = Ids.unique("bins", bins, Bin::id);
        Ids.unique("items", items, Item::id);
        for (int i = 0; i < items.size(); i++) {
            Ids.known("items[" + i + "].options", items.get(i).options(), "bin", Option::bin, binIds);
        }
        long options = items.stream().mapToLong(item -> item.options().size()).sum();
        if (options > MOST_OPTIONS) {
            throw new InvalidInput(
                    "items", "have " + options + " options, but at most " + MOST_OPTIONS + " are accepted");
        }
    }

    /** Puts everything in a fixed order first, so that the order of the input does not matter. */
    public AssignmentSolution solve(Method method, Limits limits) {
        Effort effort = new Effort(limits);
        Assigner<AssignmentSolution.Choice> assigner = new Assigner<>(sense);
        Map<String, Integer> binNumbers = new HashMap<>();
        bins.stream()
                .sorted(Comparator.comparing(Bin::id))
                .forEach(bin -> binNumbers.put(bin.id(), assigner.bin(bin.capacity())));
        items.stream().sorted(Comparator.comparing(Item::id)).forEach(item -> add(item, assigner, binNumbers));
        Assigned<AssignmentSolution.Choice> answer = assigner.solve(method, effort, limits.seed());
        return new AssignmentSolution(
                answer.status(), method, answer.objective(), answer.bound(), effort.elapsedMillis(), answer.chosen());
    }

    private static void add(Item item, Assigner<AssignmentSolution.Choice> assigner, Map<String, Integer> binNumbers) {
        int number = assigner.item(item.required());
        List<Option> options = item.options();
        // The assigner orders options by bin and weight, which leaves only their value to break a tie.
        for (int index : Ranking.descending(options.size(), i -> options.get(i).value())) {
            Option option = options.get(index);
            assigner.option(
                    number,
                    requireNonNull(binNumbers.get(option.bin())),
                    option.value(),
                    option.weight(),
                    new AssignmentSolution.Choice(item.id(), index));
        }
    }
}
