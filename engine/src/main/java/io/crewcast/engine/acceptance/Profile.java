package io.crewcast.engine.acceptance;

import java.util.List;

/**
 * What one worker's answers have shown.
 *
 * @param weights of each of the population's curves and then of the tree, by how well each foresaw those answers
 * @param effects on each curve
 * @param silent the chance that it never takes an offer. The rest describes it if it does.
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
