package io.crewcast.engine.assignment;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Ranking;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.solve.classic.Stochastic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Builds an assignment problem and solves it. Each option carries a label of the caller's, and the answer is the chosen
 * labels. The same calls in the same order, under a work limit, give the same answer.
 */
public final class Assigner<T> {
    private final double sign;
    private final List<Double> capacities = new ArrayList<>();
    private final List<Boolean> required = new ArrayList<>();
    private final List<Option<T>> options = new ArrayList<>();

    private record Option<T>(int item, int bin, double value, double weight, T label) {}

    public Assigner(Sense sense) {
        sign = sense == Sense.MAX ? 1 : -1;
    }

    public static <T> Assigner<T> maximising() {
        return new Assigner<>(Sense.MAX);
    }

    public static <T> Assigner<T> minimising() {
        return new Assigner<>(Sense.MIN);
    }

    /** Adds a bin, and returns its number. */
    public int bin(double capacity) {
        capacities.add(Require.notNegative("capacity", capacity));
        return capacities.size() - 1;
    }

    /** Adds an item, and returns its number. A required item must choose an option. */
    public int item(boolean mustChoose) {
        required.add(mustChoose);
        return required.size() - 1;
    }

    public void option(int item, int bin, double value, double weight, T label) {
        Objects.checkIndex(item, required.size());
        Require.finite("value", value);
        if (Require.notNegative("weight", weight) <= Model.withTolerance(capacities.get(bin))
                && (sign * value > 0 || required.get(item))) {
            options.add(new Option<>(item, bin, sign * value, weight, label));
        }
    }

    public Assigned<T> solve(Method method, Limits limits) {
        return solve(method, new Effort(limits), limits.seed());
    }

    Assigned<T> solve(Method method, Effort effort, long seed) {
        List<Option<T>> sorted = byBinAndWeight();
        Model model = model(sorted);
        Best best = new Best(model);
        SplittableRandom random = new SplittableRandom(seed);
        ClassicAssigner classic = new ClassicAssigner(model, best);
        switch (method) {
            case AUTO -> new AutoAssigner(model, best, random).run(effort);
            case CP_SAT -> new AutoAssigner(model, best, random).runWithCpSat(effort);
            case EXHAUSTIVE -> classic.exhaustive(effort);
            case STOCHASTIC -> Stochastic.search(classic, random, effort);
            case GP_SCA -> classic.gpSca(random, effort);
        }
        if (!best.exists()) {
            return new Assigned<>(best.proven() ? Status.INFEASIBLE : Status.UNKNOWN, null, null, List.of());
        }
        return new Assigned<>(
                best.proven() ? Status.OPTIMAL : Status.FEASIBLE,
                sign * best.value() + 0.0,
                Double.isFinite(best.bound()) ? sign * best.bound() + 0.0 : null,
                Arrays.stream(best.choice())
                        .filter(option -> option != Model.NONE)
                        .mapToObj(option -> sorted.get(option).label())
                        .toList());
    }

    private List<Option<T>> byBinAndWeight() {
        int[] bins = new int[options.size()];
        Arrays.setAll(bins, option -> options.get(option).bin);
        List<Option<T>> sorted = new ArrayList<>(options.size());
        for (int[] listed : Model.group(bins, capacities.size())) {
            for (int place : Ranking.descending(listed.length, i -> -options.get(listed[i]).weight)) {
                sorted.add(options.get(listed[place]));
            }
        }
        return sorted;
    }

    private Model model(List<Option<T>> sorted) {
        boolean[] mustChoose = new boolean[required.size()];
        IntStream.range(0, mustChoose.length).forEach(item -> mustChoose[item] = required.get(item));
        int[] item = new int[sorted.size()];
        int[] bin = new int[item.length];
        double[] value = new double[item.length];
        double[] weight = new double[item.length];
        for (int i = 0; i < item.length; i++) {
            Option<T> option = sorted.get(i);
            item[i] = option.item;
            bin[i] = option.bin;
            value[i] = option.value;
            weight[i] = option.weight;
        }
        return new Model(
                capacities.stream().mapToDouble(Model::withTolerance).toArray(), mustChoose, item, bin, value, weight);
    }
}
