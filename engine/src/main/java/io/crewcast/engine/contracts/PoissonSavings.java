package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Ranking;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * What absences must be like to save some units of price, where a cheap member's saves one and a dear member's two.
 *
 * <p>A member is absent no more often than a Poisson count with the mean -log(attendance). So those means, the dear
 * members' multiplied by {@code dearWeight}, must add up to the floor.
 */
record PoissonSavings(double dearWeight, double floor) {
    private static final int STEPS = 64;

    /** The price that parts cheap from dear: below the widest gap between prices, and at least half of the highest. */
    static double unit(double[] ascending) {
        int widest = Ranking.descending(
                ascending.length, i -> ascending[Math.min(i + 1, ascending.length - 1)] - ascending[i])[0];
        return Math.max(ascending[widest], ascending[ascending.length - 1] / 2);
    }

    /** Each step along the edge of what is enough is taken at its lower corner, so the line stays below the edge. */
    static PoissonSavings of(int units, double risk) {
        int dearAbsences = (units + 1) / 2;
        double dearAlone = GammaDistribution.of(dearAbsences, 1).inverseSurvivalProbability(risk);
        double cheapAlone = GammaDistribution.of(units, 1).inverseSurvivalProbability(risk);
        double weight = cheapAlone / dearAlone;
        double floor = cheapAlone;
        double cheap = cheapAlone;
        for (int step = 0; step < STEPS; step++) {
            while (cheap > 0 && chanceOfFewer(units, cheap, dearAlone * (step + 1) / STEPS) <= risk) {
                cheap -= cheapAlone / (4 * STEPS);
            }
            floor = Math.min(floor, Math.max(0, cheap) + weight * dearAlone * step / STEPS);
        }
        return new PoissonSavings(weight, floor);
    }

    private static double chanceOfFewer(int units, double cheapMean, double dearMean) {
        PoissonDistribution cheap = PoissonDistribution.of(cheapMean);
        PoissonDistribution dear = PoissonDistribution.of(dearMean);
        return IntStream.rangeClosed(0, (units - 1) / 2)
                .mapToDouble(absent -> dear.probability(absent) * cheap.cumulativeProbability(units - 1 - 2 * absent))
                .sum();
    }
}
