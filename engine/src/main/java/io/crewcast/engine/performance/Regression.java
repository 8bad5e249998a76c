package io.crewcast.engine.performance;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Ways to fit a {@link PerformanceModel}. All work on standardised data, and all bear collinear or constant features. */
public enum Regression {
    LEAST_SQUARES,
    /** Draws each worker's slopes toward those of all workers together, so that a short record does little harm. */
    RIDGE,
    /** Squared loss, by averaged stochastic gradient descent. */
    SGD,
    /** Linear support vector regression, which outliers sway least. */
    SVR;

    /** The slopes that all workers share weigh as much as this many of a worker's own trials. */
    private static final double PENALTY = 10;

    /** A model for each key, each of which needs at least one trial. */
    public Map<String, PerformanceModel> fitEach(Map<String, List<Trial>> byWorker) {
        Map<String, List<Trial>> ordered = new TreeMap<>(byWorker);
        PerformanceModel shared = this == RIDGE && !ordered.isEmpty()
                ? fit(ordered.values().stream().flatMap(Trial::centred).toList())
                : new PerformanceModel(0, 0, 0, 0, 0, 0);
        Map<String, PerformanceModel> models = new TreeMap<>();
        ordered.forEach((worker, trials) -> models.put(
                worker,
                shared.plus(fit(trials.stream()
                        .map(trial -> trial.unexplainedBy(shared))
                        .toList()))));
        return models;
    }

    /** Needs at least one trial. The same trials always give the same model. */
    PerformanceModel fit(List<Trial> trials) {
        Standardised data = new Standardised(trials);
        return data.model(
                switch (this) {
                    case LEAST_SQUARES -> LinearFits.ridge(data.rows(), data.outcomes(), 0);
                    case RIDGE -> LinearFits.ridge(data.rows(), data.outcomes(), PENALTY);
                    case SGD -> LinearFits.gradientDescent(data.rows(), data.outcomes());
                    case SVR -> LinearFits.supportVectors(data.rows(), data.outcomes());
                });
    }
}
