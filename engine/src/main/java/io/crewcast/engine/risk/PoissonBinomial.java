package io.crewcast.engine.risk;

/** How many of some independent events happen. */
public final class PoissonBinomial {
    /** A smaller chance is dropped. With thousands of events, most counts are far less likely than that. */
    private static final double VANISHING = 1e-40;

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
        double[] mass = new double[cap + 1];
        mass[0] = 1;
        int most = 0;
        int fewest = 0;
        for (double p : probabilities) {
            mass[cap] += mass[cap - 1] * p;
            most = Math.min(mass[most] < VANISHING ? most : most + 1, cap - 1);
            for (int count = most; count > fewest; count--) {
                mass[count] = mass[count] * (1 - p) + mass[count - 1] * p;
            }
            mass[fewest] *= 1 - p;
            if (mass[fewest] < VANISHING && fewest < most) {
                mass[fewest++] = 0;
            }
        }
        return mass;
    }
}
