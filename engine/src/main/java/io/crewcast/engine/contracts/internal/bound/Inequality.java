package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * A linear inequality on a crew: its members' coefficients must add up to at least the floor.
 *
 * @param coefficients one for each of the task's candidates
 */
record Inequality(double[] coefficients, double floor) {
    /** Inequalities are loosened by this much, so that rounding cannot cut off a feasible crew. */
    static final double SAFETY_MARGIN = 1e-7;

    /** Allows for rounding in the sum of a crew's coefficients. */
    private static final double SUM_TOLERANCE = 1e-9;

    /**
     * Holds whenever at least {@code count} of {@code size} independent events happen, except with chance {@code risk}.
     *
     * <p>An event's <em>hazard</em> is {@code -log(1 - chance)}. For a given sum of hazards, many events happen most
     * often when their chances are equal (Boland, Singh and Cukic). So the sum must be at least what a binomial needs.
     *
     * @param hazards of the event, for each candidate
     */
    static Inequality atLeast(int count, int size, double[] hazards, double risk) {
        double equalChance =
                BetaDistribution.of(count, size - count + 1.0).inverseSurvivalProbability(risk + Crew.TOLERANCE);
        double floor = -size * Math.log1p(-equalChance * (1 - SAFETY_MARGIN)) * (1 - SAFETY_MARGIN);
        // Capping the coefficients at the floor admits the same crews, and keeps those of sure events finite.
        return new Inequality(
                Arrays.stream(hazards).map(hazard -> Math.min(floor, hazard)).toArray(), floor);
    }

    /** Whether it holds for the crew of the candidates at these positions. */
    boolean holdsFor(int[] crew) {
        double sum = SUM_TOLERANCE;
        for (int member : crew) {
            sum += coefficients[member];
        }
        return sum >= floor;
    }
}
