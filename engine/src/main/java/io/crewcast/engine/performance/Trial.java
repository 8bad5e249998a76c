package io.crewcast.engine.performance;

/** What came of one bundle, and the worker's reputation before it. */
public record Trial(Bundle bundle, double reputation, double outcome) {
    static final int FEATURES = 4;

    double[] features() {
        return new double[] {bundle.value(), bundle.difficulty(), bundle.effort(), reputation};
    }

    /** All that the baseline is allowed to see. */
    Trial withoutBundle() {
        return new Trial(Bundle.EMPTY, reputation, outcome);
    }
}
