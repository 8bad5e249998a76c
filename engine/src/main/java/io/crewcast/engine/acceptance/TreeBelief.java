package io.crewcast.engine.acceptance;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.choice.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The posterior over one worker's fast-and-frugal tree, in brief.
 *
 * @param strict the chance that the worker needs both of its thresholds met, and not just one, from 0 to 1
 * @param rewardFirst the chance that the worker looks at the reward first, from 0 to 1. Only pairs of offers reveal
 *     this.
 * @param ifStrict the worker's thresholds, if it needs both met
 * @param ifLenient the worker's thresholds, if it needs only one met
 */
public record TreeBelief(double strict, double rewardFirst, Thresholds ifStrict, Thresholds ifLenient) {
    /**
     * A worker's thresholds of reward and distance, each taken to be logistic.
     *
     * @param reward the mean of the least reward that the worker wants, on the installation's price scale
     * @param rewardScale the logistic scale of that threshold, in the same unit as the reward
     * @param distance the mean of the furthest that the worker wants to go, in kilometres
     * @param distanceScale the logistic scale of that threshold, in kilometres
     */
    public record Thresholds(double reward, double rewardScale, double distance, double distanceScale) {
        double paid(double offered) {
            return Family.LOGISTIC.chance((offered - reward) / rewardScale);
        }

        double near(@Nullable Double kilometres) {
            return kilometres == null ? 1 : Family.LOGISTIC.chance((distance - kilometres) / distanceScale);
        }
    }

    /** Where the distance is not known, the reward alone decides. */
    double accepts(double reward, @Nullable Double distance) {
        double nearEnoughAlone = distance == null ? 0 : ifLenient.near(distance);
        return strict * ifStrict.paid(reward) * ifStrict.near(distance)
                + (1 - strict) * (1 - (1 - ifLenient.paid(reward)) * (1 - nearEnoughAlone));
    }

    /** The chance that the first offer of a pair is taken, by elimination by aspects. */
    double choosesFirst(Answer.Terms first, Answer.Terms second) {
        return strict * choosesFirst(ifStrict, first, second) + (1 - strict) * choosesFirst(ifLenient, first, second);
    }

    /** Two offers cut each threshold's range in three, and inside each piece every tree with one order acts alike. */
    private double choosesFirst(Thresholds belief, Answer.Terms first, Answer.Terms second) {
        double firstDistance = requireNonNullElse(first.distance(), 0.0);
        double secondDistance = requireNonNullElse(second.distance(), 0.0);
        double[] rewards = {
            Math.min(first.reward(), second.reward()), Math.max(first.reward(), second.reward()), Tree.BEYOND_ANY_REWARD
        };
        double[] distances = {Math.max(firstDistance, secondDistance), Math.min(firstDistance, secondDistance), 0};
        double[] paid = {0, belief.paid(rewards[0]), belief.paid(rewards[1]), 1};
        double[] near = {0, belief.near(distances[0]), belief.near(distances[1]), 1};
        double chance = 0;
        for (int r = 0; r < rewards.length; r++) {
            for (int d = 0; d < distances.length; d++) {
                for (Tree.Cue cue : Tree.Cue.values()) {
                    chance += (paid[r + 1] - paid[r])
                            * (near[d + 1] - near[d])
                            * (cue == Tree.Cue.REWARD ? rewardFirst : 1 - rewardFirst)
                            * new Tree(cue, true, Math.min(rewards[r], Tree.BEYOND_ANY_REWARD), distances[d])
                                    .choosesFirst(first.reward(), firstDistance, second.reward(), secondDistance);
                }
            }
        }
        return chance;
    }
}
