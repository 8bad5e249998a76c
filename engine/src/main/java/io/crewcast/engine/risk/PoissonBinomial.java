package io.crewcast.engine.risk;

import io.crewcast.engine.risk.internal.RunningCount;

/** How many of some independent events happen. */
public final class PoissonBinomial {
    private PoissonBinomial() {}

    /** The chance that at least {@code count} of them happen. */
    public static double atLeast(double[] probabilities, int count) {
        if (count <= 0) {
            return 1;
        }
        return count > probabilities.length ? 0 : Math.min(1, distribution(probabilities, count)[count]);
    }

    /** The chance of each count, from none to all. */
    public static double[] distribution(double[] probabilities) {
        return probabilities.length == 0 ? new double[] {1} : distribution(probabilities, probabilities.length);
    }

    /** The same, but the last cell gathers every count from {@code cap} up, which must be 1 or more. */
    public static double[] distribution(double[] probabilities, int cap) {
        RunningCount counts = new RunningCount(cap);
        for (double chance : probabilities) {
            counts.add(chance);
        }
        return counts.mass();
    }
}
