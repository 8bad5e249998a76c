package io.crewcast.engine.performance;

import java.util.List;
import java.util.stream.Stream;

/** What came of one bundle, and the worker's reputation before it. */
public record Trial(Bundle bundle, double reputation, double outcome) {
    static final int FEATURES = 5;

    double[] features() {
        return new double[] {bundle.tasks(), bundle.value(), bundle.difficulty(), bundle.effort(), reputation};
    }

    /** The trials as deviations from their own mean, so that workers of different ability can be pooled. */
    static Stream<Trial> centred(List<Trial> trials) {
        Bundle lessMean = trials.stream()
                .map(Trial::bundle)
                .reduce(Bundle.EMPTY, Bundle::plus)
                .times(-1.0 / trials.size());
        double reputation =
                trials.stream().mapToDouble(Trial::reputation).average().orElse(0);
        double outcome = trials.stream().mapToDouble(Trial::outcome).average().orElse(0);
        return trials.stream()
                .map(trial ->
                        new Trial(trial.bundle.plus(lessMean), trial.reputation - reputation, trial.outcome - outcome));
    }

    Trial unexplainedBy(PerformanceModel model) {
        return new Trial(bundle, reputation, outcome - model.predict(bundle, reputation));
    }

    /** All that the baseline is allowed to see. */
    Trial withoutBundle() {
        return new Trial(Bundle.EMPTY, reputation, outcome);
    }
}
