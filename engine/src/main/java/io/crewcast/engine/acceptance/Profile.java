package io.crewcast.engine.acceptance;

import java.util.List;

/**
 * What one worker's answers have shown.
 *
 * @param weights of each of the population's curves and then of the tree, by how well each foresaw those answers
 * @param effects on each curve
 */
public record Profile(int answers, List<Double> weights, List<Curve.Effect> effects, TreeBelief tree) {
    double treeWeight() {
        return weights.get(effects.size());
    }
}
