package io.crewcast.engine.quorum;

import java.util.List;

/**
 * The distribution of how many events happen, kept only where its mass matters: about sixteen standard deviations wide
 * instead of one cell for each event. It steers the search; reported chances come from the exact evaluator.
 */
final class Tally {
    private static final double NEGLIGIBLE = 1e-16;

    private double[] mass;
    private int least;
    private int most;
    private long work;

    Tally(List<Setting> settings) {
        mass = new double[settings.size() + 2];
        double[] next = new double[mass.length];
        mass[0] = 1;
        for (Setting setting : settings) {
            if (setting.chance() > 0) {
                next = add(setting.chance(), next);
            }
        }
    }

    /** Fills the spare array and returns the old one. */
    private double[] add(double p, double[] next) {
        double[] old = mass;
        next[least] = old[least] * (1 - p);
        for (int count = least + 1; count <= most; count++) {
            next[count] = old[count] * (1 - p) + old[count - 1] * p;
        }
        next[most + 1] = old[most] * p;
        most++;
        work += most - least;
        while (next[least] < NEGLIGIBLE) {
            least++;
        }
        while (next[most] < NEGLIGIBLE) {
            most--;
        }
        mass = next;
        return old;
    }

    long work() {
        return work;
    }

    double fewerThan(int count) {
        double sum = 0;
        for (int i = least; i <= Math.min(most, count - 1); i++) {
            sum += mass[i];
        }
        return Math.min(1, sum);
    }

    /**
     * The chance that the other events come to exactly one short, so that this one decides. The event is divided out
     * from whichever end damps rounding errors.
     */
    double pivotal(double p, int count) {
        double others = 0;
        if (p <= 0.5) {
            for (int i = least; i < count; i++) {
                others = ((i <= most ? mass[i] : 0) - p * others) / (1 - p);
            }
        } else {
            for (int i = most; i >= count; i--) {
                others = ((i >= least ? mass[i] : 0) - (1 - p) * others) / p;
            }
        }
        return Math.max(NEGLIGIBLE, others);
    }
}
