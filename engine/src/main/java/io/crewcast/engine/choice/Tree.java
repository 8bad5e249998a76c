package io.crewcast.engine.choice;

import io.crewcast.engine.core.Require;

/**
 * A fast-and-frugal tree: how a worker with two thresholds decides.
 *
 * @param first the cue that the worker looks at first, which only a pair reveals
 * @param strict whether a single offer must meet both thresholds, or just one
 */
public record Tree(Cue first, boolean strict, double rewardThreshold, double distanceThreshold) {
    public static final double BEYOND_ANY_REWARD = 1e9;

    public enum Cue {
        REWARD,
        DISTANCE
    }

    public Tree {
        Require.present("first", first);
        Require.between("rewardThreshold", rewardThreshold, 0, BEYOND_ANY_REWARD);
        Require.notNegative("distanceThreshold", distanceThreshold);
    }

    public boolean accepts(double reward, double distance) {
        boolean paid = reward >= rewardThreshold;
        boolean near = distance <= distanceThreshold;
        return strict ? paid && near : paid || near;
    }

    /**
     * The chance that the first task of a pair is taken, by elimination by aspects. Each task is two bits in the worker's
     * order of cues, "neither" is near but unpaid, and the highest code wins, with ties split evenly.
     */
    public double choosesFirst(double reward, double distance, double otherReward, double otherDistance) {
        int code = code(reward >= rewardThreshold, distance <= distanceThreshold);
        int other = code(otherReward >= rewardThreshold, otherDistance <= distanceThreshold);
        int neither = code(false, true);
        return code < Math.max(other, neither) ? 0 : 1.0 / (1 + (other == code ? 1 : 0) + (neither == code ? 1 : 0));
    }

    private int code(boolean paid, boolean near) {
        return (paid ? (first == Cue.REWARD ? 2 : 1) : 0) + (near ? (first == Cue.DISTANCE ? 2 : 1) : 0);
    }
}
