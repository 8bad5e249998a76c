package io.crewcast.engine.acceptance;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One worker's answers, weighed under each of a population's models, if the worker is not silent.
 *
 * @param shares how likely it is to follow each curve, and then a tree
 * @param log the log-likelihood of the answers under the mix
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Evidence(List<Curve.Learned> curves, TreePosterior tree, double[] shares, double log) {
    static Evidence of(List<Answer> record, Population population) {
        List<Curve.Learned> curves =
                population.curves().stream().map(curve -> curve.learn(record)).toList();
        TreePosterior tree = new TreePosterior(population.trees(), record);
        double[] logs = IntStream.rangeClosed(0, curves.size())
                .mapToDouble(model -> Math.log(population.weights().get(model))
                        + (model < curves.size() ? curves.get(model).logEvidence() : tree.logEvidence()))
                .toArray();
        return new Evidence(curves, tree, Weights.fromLogs(logs), Weights.logSum(logs));
    }
}
