package io.crewcast.engine.performance;

import io.crewcast.engine.core.Require;

/**
 * One worker's outcome as a linear function of a bundle and of prior reputation. Each field is a coefficient.
 *
 * @param intercept the outcome before any of the other terms
 * @param perTask the coefficient of the number of tasks in the bundle
 * @param value the coefficient of the bundle's value
 * @param difficulty the coefficient of the bundle's difficulty
 * @param effort the coefficient of the bundle's effort
 * @param reputation the coefficient of the worker's prior reputation
 */
public record PerformanceModel(
        double intercept, double perTask, double value, double difficulty, double effort, double reputation) {
    private static final double LARGEST = 1e12;

    public PerformanceModel {
        Require.between("intercept", intercept, -LARGEST, LARGEST);
        Require.between("perTask", perTask, -LARGEST, LARGEST);
        Require.between("value", value, -LARGEST, LARGEST);
        Require.between("difficulty", difficulty, -LARGEST, LARGEST);
        Require.between("effort", effort, -LARGEST, LARGEST);
        Require.between("reputation", reputation, -LARGEST, LARGEST);
    }

    public double predict(Bundle bundle, double priorReputation) {
        return intercept + reputation * priorReputation + gain(bundle);
    }

    /** What these tasks add, whatever else the worker is given. This is what makes the allocation an assignment problem. */
    public double gain(Bundle bundle) {
        return perTask * bundle.tasks()
                + value * bundle.value()
                + difficulty * bundle.difficulty()
                + effort * bundle.effort();
    }

    PerformanceModel plus(PerformanceModel other) {
        return new PerformanceModel(
                intercept + other.intercept,
                perTask + other.perTask,
                value + other.value,
                difficulty + other.difficulty,
                effort + other.effort,
                reputation + other.reputation);
    }
}
