package io.crewcast.engine.attendance;

import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stands at several past days, predicts the days that followed from those before, and learns from the errors. */
final class WalkForward {
    private static final int FOLDS = 4;
    private static final int FEWEST_DAYS = 4;

    /** About how long a plan is left to stand. */
    private static final int LONGEST_HORIZON_DAYS = 14;

    /** A richer recipe must win by this many standard errors, so that noise does not buy complexity. */
    private static final double EVIDENCE = 2;

    private static final double[] POOLINGS = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256};
    private static final double[] SLOT_POOLINGS = {0.5, 2, 8, 32, 1000};
    private static final double[] HALF_LIVES = {56, 28, 14, 7, 3};

    /** Rounds before {@code origin} are known, and those from it up to {@code end} are predicted. */
    private record Fold(int origin, int end) {}

    private record Trial(Recipe recipe, double[] lossByWorker) {
        double loss() {
            return Tally.sum(lossByWorker);
        }

        Trial unlessBeatenBy(Trial richer) {
            double squares = 0;
            for (int worker = 0; worker < lossByWorker.length; worker++) {
                squares += Math.pow(lossByWorker[worker] - richer.lossByWorker[worker], 2);
            }
            return loss() - richer.loss() > EVIDENCE * Math.sqrt(squares) ? richer : this;
        }
    }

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

    /** Pooling is always tuned. Recency, and then a rhythm, come in only where they predict clearly better. */
    Recipe bestRecipe() {
        if (folds.isEmpty()) {
            return Recipe.CAUTIOUS;
        }
        Trial steady = tunePooling(Double.POSITIVE_INFINITY);
        Trial plain = steady.unlessBeatenBy(best(Arrays.stream(HALF_LIVES).mapToObj(this::tunePooling)));
        return plain.unlessBeatenBy(best(Stream.of(Rhythm.values())
                        .filter(rhythm -> rhythm != Rhythm.NONE)
                        .map(rhythm -> tuneSlots(plain.recipe(), rhythm))))
                .recipe();
    }

    /**
     * By how much, in log-odds, the workers who looked best then came less than predicted. A planner picks just these,
     * so this is the winner's curse and the drift together, as a plan would have met them.
     */
    double optimism(Recipe recipe, int picked) {
        List<Double> rates = new ArrayList<>();
        List<Double> chances = new ArrayList<>();
        double presences = 0;
        for (Fold fold : folds) {
            double[][] predicted = recipe.rates(recipe.tally(register, fold.origin()));
            Tally seen = future(recipe, fold);
            int[] bestFirst = Ranking.descending(predicted.length, worker -> Tally.sum(predicted[worker]));
            for (int worker : Arrays.stream(bestFirst).limit(picked).toArray()) {
                for (int slot = 0; slot < seen.slots(); slot++) {
                    rates.add(predicted[worker][slot]);
                    chances.add(seen.chances()[worker][slot]);
                    presences += seen.came()[worker][slot];
                }
            }
        }
        return -Shifts.matching(unboxed(rates), unboxed(chances), presences);
    }

    private Trial tunePooling(double halfLife) {
        return bestOf(Arrays.stream(POOLINGS)
                .mapToObj(pooling -> new Recipe(halfLife, pooling, Rhythm.NONE, 0))
                .toList());
    }

    private Trial tuneSlots(Recipe base, Rhythm rhythm) {
        return bestOf(Arrays.stream(SLOT_POOLINGS)
                .mapToObj(slotPooling -> new Recipe(base.halfLifeDays(), base.pooling(), rhythm, slotPooling))
                .toList());
    }

    /** The recipes differ only in pooling, so they share their tallies. */
    private Trial bestOf(List<Recipe> recipes) {
        List<Trial> trials = recipes.stream()
                .map(recipe -> new Trial(recipe, new double[register.workers().size()]))
                .toList();
        for (Fold fold : folds) {
            Tally past = recipes.get(0).tally(register, fold.origin());
            Tally future = future(recipes.get(0), fold);
            for (Trial trial : trials) {
                double[] loss = future.loss(trial.recipe().rates(past));
                Arrays.setAll(trial.lossByWorker(), worker -> trial.lossByWorker()[worker] + loss[worker]);
            }
        }
        return best(trials.stream());
    }

    private Tally future(Recipe recipe, Fold fold) {
        return Tally.of(
                register,
                recipe.rhythm().slots(register.starts()),
                fold.origin(),
                fold.end(),
                Double.POSITIVE_INFINITY);
    }

    private static Trial best(Stream<Trial> trials) {
        return trials.min(Comparator.comparingDouble(Trial::loss)).orElseThrow();
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
