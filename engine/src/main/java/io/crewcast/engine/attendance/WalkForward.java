package io.crewcast.engine.attendance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a recipe, by standing at several past days and predicting the days that followed from those before. */
final class WalkForward {
    private static final int FOLDS = 4;
    private static final int FEWEST_DAYS = 4;

    /** About how long a plan is left to stand. */
    private static final int LONGEST_HORIZON_DAYS = 14;

    /** A richer recipe must win by this many standard errors, so that noise does not buy complexity. */
    private static final double EVIDENCE = 2;

    private static final double[] POOLINGS = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256};
    private static final double[] SLOT_POOLINGS = {0.5, 2, 8, 32, 1000};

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

    /** Pooling is always tuned. A rhythm comes in only where it predicts clearly better. */
    Recipe bestRecipe() {
        if (folds.isEmpty()) {
            return Recipe.CAUTIOUS;
        }
        Trial plain = tunePooling();
        return plain.unlessBeatenBy(best(Stream.of(Rhythm.values())
                        .filter(rhythm -> rhythm != Rhythm.NONE)
                        .map(rhythm -> tuneSlots(plain.recipe(), rhythm))))
                .recipe();
    }

    private Trial tunePooling() {
        return bestOf(Arrays.stream(POOLINGS)
                .mapToObj(pooling -> new Recipe(pooling, Rhythm.NONE, 0))
                .toList());
    }

    private Trial tuneSlots(Recipe base, Rhythm rhythm) {
        return bestOf(Arrays.stream(SLOT_POOLINGS)
                .mapToObj(slotPooling -> new Recipe(base.pooling(), rhythm, slotPooling))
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
}
