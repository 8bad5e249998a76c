package io.crewcast.engine.pool.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A few bands that stand for many kinds of round, since a bound pays for each. In a band, a worker has its best chance in any
 * of the kinds. No pool then has a higher risk, so what bounds the pay over the bands bounds it over the kinds too.
 */
record KinderRounds(List<List<Integer>> bands, List<Double> weights) {
    private static final int MOST_BANDS = 16;

    static KinderRounds of(PoolProblem problem) {
        List<Double> weights = problem.weights();
        Map<Integer, List<Integer>> bands = new TreeMap<>();
        double poorer = 0;
        for (int kind : problem.poorestFirst()) {
            // The bands are narrowest among the poor kinds, which decide the risk.
            int band = weights.size() <= MOST_BANDS ? kind : (int) (MOST_BANDS * Math.sqrt(poorer));
            bands.computeIfAbsent(band, first -> new ArrayList<>()).add(kind);
            poorer += weights.get(kind);
        }
        return new KinderRounds(
                List.copyOf(bands.values()),
                bands.values().stream()
                        .map(kinds -> kinds.stream().mapToDouble(weights::get).sum())
                        .toList());
    }

    double[] chances(Recruit recruit) {
        return bands.stream()
                .mapToDouble(kinds -> kinds.stream()
                        .mapToDouble(kind -> recruit.chances[kind])
                        .reduce(0, Math::max))
                .toArray();
    }
}
