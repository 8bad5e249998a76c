package io.crewcast.engine.attendance;

import io.crewcast.engine.rhythm.Cycle;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.rhythm.WeeklyRhythm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a recipe, by standing at several past days and predicting the days that followed from those before. */
final class WalkForward {
    private static final int FOLDS = 4;
    private static final int FEWEST_DAYS = 4;

    /** About how long a plan is left to stand. */
    private static final int LONGEST_HORIZON_DAYS = 14;

    /** A cycle must make what followed this many times likelier, so that noise does not buy complexity. */
    private static final double EVIDENCE = 50;

    private static final double[] POOLINGS = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256};
    private static final double[] SLOT_POOLINGS = {0.5, 1, 2, 4, 8, 16, 32, 64};

    /** Rounds before {@code origin} are known, and those from it up to {@code end} are predicted. */
    private record Fold(int origin, int end) {}

    /** A fold's two sides, counted. */
    private record Split(Tally past, Tally future) {
        double loss(Recipe recipe) {
            WeekShapes shapes = new WeekShapes(past, recipe);
            double[] overall = past.overallRates(recipe.pooling());
            return future.loss(worker -> shapes.around(worker, overall[worker]));
        }
    }

    private record Trial(Recipe recipe, double loss) {}

    private final Register register;
    private final List<Fold> folds;

    WalkForward(Register register) {
        this.register = register;
        int days = register.days();
        int horizon = Math.min(LONGEST_HORIZON_DAYS, days / 3);
        int last = days - horizon;
        int first = Math.max(days * 2 / 5, last - (FOLDS - 1) * horizon);
        this.folds = days < FEWEST_DAYS
                ? List.of()
                : IntStream.range(0, FOLDS)
                        .map(fold -> first + (last - first) * fold / (FOLDS - 1))
                        .distinct()
                        .mapToObj(day -> new Fold(register.firstRoundOf(day), register.firstRoundOf(day + horizon)))
                        .toList();
    }

    /** Pooling is always tuned. A cycle of the workers' own comes in only where it predicts clearly better. */
    Recipe bestRecipe() {
        if (folds.isEmpty()) {
            return Recipe.CAUTIOUS;
        }
        double pooling = register.bookedOnly()
                ? likeliestPooling()
                : best(
                                splits(WeekSlots.ONE),
                                Arrays.stream(POOLINGS).mapToObj(each -> new Recipe(each, WeeklyRhythm.NONE)))
                        .recipe
                        .pooling();
        WeekSlots slots = WeekSlots.of(register.starts());
        double[] rates = Tally.of(register, WeekSlots.ONE, 0, register.rounds(), Recipe.HALF_LIFE_DAYS)
                .overallRates(pooling);
        List<Split> splits = splits(slots);
        Trial kept = best(
                splits,
                Stream.of(new Recipe(
                        pooling, new WeeklyRhythm(slots, SharedCycles.of(register, slots, rates), Map.of()))));
        for (Cycle cycle : slots.cycles()) {
            WeeklyRhythm without = kept.recipe.rhythm();
            Trial richer = best(
                    splits,
                    Arrays.stream(SLOT_POOLINGS).mapToObj(each -> new Recipe(pooling, without.withOwn(cycle, each))));
            kept = kept.loss - richer.loss > overlap() * Math.log(EVIDENCE) ? richer : kept;
        }
        return new Recipe(pooling, kept.recipe.rhythm().trimmed());
    }

    /**
     * Where each worker is seen only in its few bookings, the folds hold too little to choose by. The whole record is then
     * weighed under a beta-binomial, and the poolings are averaged by their likelihoods.
     */
    private double likeliestPooling() {
        Tally all = Tally.of(register, WeekSlots.ONE, 0, register.rounds(), Double.POSITIVE_INFINITY);
        double[] logs = Arrays.stream(POOLINGS).map(all::logLikelihood).toArray();
        double peak = Arrays.stream(logs).max().orElseThrow();
        double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - peak)).toArray();
        return Math.exp(IntStream.range(0, logs.length)
                        .mapToDouble(i -> weights[i] * Math.log(POOLINGS[i]))
                        .sum()
                / Tally.sum(weights));
    }

    /** How many folds predict a round, on average. It is only one round's worth of evidence. */
    private double overlap() {
        return folds.stream().mapToInt(fold -> fold.end - fold.origin).sum()
                / (double) (register.rounds() - folds.get(0).origin);
    }

    private List<Split> splits(WeekSlots slots) {
        return folds.stream()
                .map(fold -> new Split(
                        Tally.of(register, slots, 0, fold.origin, Recipe.HALF_LIFE_DAYS),
                        Tally.of(register, slots, fold.origin, fold.end, Double.POSITIVE_INFINITY)))
                .toList();
    }

    private static Trial best(List<Split> splits, Stream<Recipe> recipes) {
        return recipes.map(recipe -> new Trial(
                        recipe,
                        splits.stream().mapToDouble(split -> split.loss(recipe)).sum()))
                .min(Comparator.comparingDouble(Trial::loss))
                .orElseThrow();
    }
}
