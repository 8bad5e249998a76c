package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.solve.Ranking;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * What it takes for a crew's absences to save some units of pay often enough, where the absence of a cheap member saves
 * one unit and that of a costly member two.
 *
 * <p>A member's absence is stochastically at most a Poisson count with the mean {@code -log(attendance)}. So those
 * means, with the costly members' multiplied by {@code costlyWeight}, must add up to at least the floor.
 */
record PoissonSavings(double costlyWeight, double floor) {
    /** Steps in the costly members' mean. More give a tighter floor, but each evaluates Poisson distributions. */
    private static final int COSTLY_STEPS = 64;

    /** Steps in the cheap members' mean. They can be finer, as the walk passes each of them only once. */
    private static final int CHEAP_STEPS = 4 * COSTLY_STEPS;

    /** The most that a cheap member is paid: the pay just below the widest gap, but at least half of the highest. */
    static double unit(double[] ascendingPay) {
        int last = ascendingPay.length - 1;
        int widest =
                Ranking.descending(ascendingPay.length, i -> ascendingPay[Math.min(i + 1, last)] - ascendingPay[i])[0];
        return Math.max(ascendingPay[widest], ascendingPay[last] / 2);
    }

    /**
     * Walks along the boundary of the pairs of means that save enough, from cheap members alone to costly ones alone.
     * Each step is taken at its lower corner, so that the resulting line stays below the boundary.
     */
    static PoissonSavings of(int units, double risk) {
        int costlyAbsences = (units + 1) / 2;
        double costlyAlone = GammaDistribution.of(costlyAbsences, 1).inverseSurvivalProbability(risk);
        double cheapAlone = GammaDistribution.of(units, 1).inverseSurvivalProbability(risk);
        double weight = cheapAlone / costlyAlone;
        double floor = cheapAlone;
        double cheap = cheapAlone;
        for (int step = 0; step < COSTLY_STEPS; step++) {
            while (cheap > 0 && chanceOfFewer(units, cheap, costlyAlone * (step + 1) / COSTLY_STEPS) <= risk) {
                cheap -= cheapAlone / CHEAP_STEPS;
            }
            floor = Math.min(floor, Math.max(0, cheap) + weight * costlyAlone * step / COSTLY_STEPS);
        }
        return new PoissonSavings(weight, floor);
    }

    private static double chanceOfFewer(int units, double cheapMean, double costlyMean) {
        PoissonDistribution cheap = PoissonDistribution.of(cheapMean);
        PoissonDistribution costly = PoissonDistribution.of(costlyMean);
        return IntStream.rangeClosed(0, (units - 1) / 2)
                .mapToDouble(absent -> costly.probability(absent) * cheap.cumulativeProbability(units - 1 - 2 * absent))
                .sum();
    }
}
