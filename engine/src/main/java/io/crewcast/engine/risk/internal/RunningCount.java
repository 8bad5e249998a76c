package io.crewcast.engine.risk.internal;

/** The distribution of how many of some independent events happen, which takes them in one at a time. */
public final class RunningCount {
    /** A smaller chance is dropped. With thousands of events, most counts are far less likely than that. */
    private static final double VANISHING = 1e-40;

    private final double[] mass;
    private int fewest;
    private int most;

    /** Of no events yet. The last cell gathers every count from {@code cap} up, which must be 1 or more. */
    public RunningCount(int cap) {
        mass = new double[cap + 1];
        mass[0] = 1;
    }

    /** Goes on from where the other is, and leaves that as it is. */
    public RunningCount(RunningCount start) {
        mass = start.mass.clone();
        fewest = start.fewest;
        most = start.most;
    }

    public void add(double chance) {
        int cap = mass.length - 1;
        mass[cap] += mass[cap - 1] * chance;
        most = Math.min(mass[most] < VANISHING ? most : most + 1, cap - 1);
        for (int count = most; count > fewest; count--) {
            mass[count] = mass[count] * (1 - chance) + mass[count - 1] * chance;
        }
        mass[fewest] *= 1 - chance;
        if (mass[fewest] < VANISHING && fewest < most) {
            mass[fewest++] = 0;
        }
    }

    /** By count. It is not a copy. */
    public double[] mass() {
        return mass;
    }
}
