package io.crewcast.engine.performance;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How much of the variance in unseen outcomes the models explain, beside the same fit on prior reputation alone.
 * Either R² is null when the outcomes do not vary, or there is nothing to hold out.
 */
public record HeldOut(@Nullable Double r2, @Nullable Double reputationR2) {
    private static final int FOLDS = 5;

    /**
     * A trial, and where it belongs.
     *
     * @param model trials that share this are fitted together: one worker's, say
     * @param match trials that share this are held out together, because they are not independent
     */
    public record Case(String model, String match, Trial trial) {}

    public static HeldOut of(List<Case> cases, Regression regression) {
        Map<String, Integer> folds = new HashMap<>();
        cases.stream().map(Case::match).distinct().sorted().forEach(match -> folds.put(match, folds.size() % FOLDS));
        if (folds.size() < 2) {
            return new HeldOut(null, null);
        }
        List<Case> blind = cases.stream()
                .map(one -> new Case(one.model, one.match, one.trial.withoutBundle()))
                .toList();
        return new HeldOut(r2(cases, folds, regression), r2(blind, folds, regression));
    }

    public static Map<String, List<Trial>> byModel(List<Case> cases) {
        return cases.stream()
                .collect(Collectors.groupingBy(Case::model, Collectors.mapping(Case::trial, Collectors.toList())));
    }

    private static @Nullable Double r2(List<Case> cases, Map<String, Integer> folds, Regression regression) {
        double mean =
                cases.stream().mapToDouble(one -> one.trial.outcome()).average().orElseThrow();
        double total = cases.stream()
                .mapToDouble(one -> Math.pow(one.trial.outcome() - mean, 2))
                .sum();
        double missed = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            Integer held = fold;
            Map<Boolean, List<Case>> split =
                    cases.stream().collect(Collectors.partitioningBy(one -> held.equals(folds.get(one.match))));
            List<Case> training = requireNonNull(split.get(false));

            PerformanceModel pooled =
                    regression.fit(training.stream().map(Case::trial).toList());
            Map<String, PerformanceModel> models = regression.fitEach(byModel(training));
            for (Case one : requireNonNull(split.get(true))) {
                PerformanceModel model = models.getOrDefault(one.model, pooled);
                missed += Math.pow(one.trial.outcome() - model.predict(one.trial.bundle(), one.trial.reputation()), 2);
            }
        }
        return total > 1e-18 ? 1 - missed / total : null;
    }
}
