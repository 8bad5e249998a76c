package io.crewcast.engine.acceptance;

import java.util.List;

/** Some workers never take an offer, at any price. One yes rules that out, and each no makes it likelier. */
final class Silence {
    /** The first guess is that one in twenty never does, and it counts for four workers. */
    private static final double PRIOR_SILENT = 0.2;

    private static final double PRIOR_WORKERS = 4;
    private static final int STEPS = 50;

    private Silence() {}

    /** The log-likelihood of a record from a worker who may be silent, given that from one who is not. */
    static double logEvidence(double share, List<Answer> record, double logIfNot) {
        double answering = Math.log1p(-share) + logIfNot;
        return hasYes(record) ? answering : Weights.logSum(new double[] {Math.log(share), answering});
    }

    static double chance(double share, List<Answer> record, double logIfNot) {
        return share == 0 || hasYes(record) ? 0 : share / (share + (1 - share) * Math.exp(logIfNot));
    }

    /** The share of these workers who are silent, by expectation-maximisation. */
    static double share(List<List<Answer>> workers, double[] logsIfNot) {
        double share = 0.5;
        for (int step = 0; step < STEPS; step++) {
            double silent = PRIOR_SILENT;
            for (int i = 0; i < logsIfNot.length; i++) {
                silent += chance(share, workers.get(i), logsIfNot[i]);
            }
            share = silent / (workers.size() + PRIOR_WORKERS);
        }
        return share;
    }

    private static boolean hasYes(List<Answer> record) {
        return record.stream().anyMatch(Answer::accepted);
    }
}
