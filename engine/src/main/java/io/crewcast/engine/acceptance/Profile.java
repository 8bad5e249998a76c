package io.crewcast.engine.acceptance;

import java.util.List;

/**
 * What one worker's answers have shown.
 *
 * @param answers how many of the worker's answers this rests on
 * @param weights the weight of each of the population's curves and then of the tree, by how well each foresaw those
 *     answers
 * @param effects the worker's effect on each curve
 * @param tree what is believed of the worker's rule of thumb
 * @param silent the chance that the worker never takes an offer, from 0 to 1. The other fields describe it if it does.
 */
public record Profile(int answers, List<Double> weights, List<Curve.Effect> effects, TreeBelief tree, double silent) {
    /** Of a worker who is not silent. */
    public Profile(int answers, List<Double> weights, List<Curve.Effect> effects, TreeBelief tree) {
        this(answers, weights, effects, tree, 0);
    }

    double treeWeight() {
        return weights.get(effects.size());
    }
}
