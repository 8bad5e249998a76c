package io.crewcast.engine.price;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/**
 * A worker's other load in a round: a normal distribution with this mean and sd, cut to [min, max].
 *
 * @param mean the mean of the load, before the cut
 * @param sd the standard deviation of the load, before the cut
 * @param min the lowest load
 * @param max the highest load
 */
public record Workload(double mean, double sd, double min, double max) {
    public Workload {
        Require.finite("mean", mean);
        Require.notNegative("sd", sd);
        Require.notNegative("min", min);
        if (Require.finite("max", max) < min) {
            throw new InvalidInput("max", "is " + max + ", but must not be below min, which is " + min);
        }
    }

    public static Workload constant(double load) {
        return new Workload(load, 0, load, load);
    }

    public boolean varies() {
        return sd > 0 && min < max;
    }

    public double clamp(double load) {
        return Math.min(max, Math.max(min, load));
    }

    /** The mean after cutting. */
    public double expected() {
        return varies() ? distribution().getMean() : clamp(mean);
    }

    public double quantile(double probability) {
        return varies() ? distribution().inverseCumulativeProbability(probability) : clamp(mean);
    }

    /** Only for a workload that {@link #varies()}. */
    public TruncatedNormalDistribution distribution() {
        return TruncatedNormalDistribution.of(mean, sd, min, max);
    }
}
