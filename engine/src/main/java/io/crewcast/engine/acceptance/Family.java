package io.crewcast.engine.acceptance;

import org.apache.commons.numbers.gamma.Erfc;

/** The shape of a willingness-to-accept curve. */
public enum Family {
    LOGISTIC(-30, 30, Math.PI / Math.sqrt(3)),
    NORMAL(-7, 7, 1),
    GUMBEL(-3, 30, Math.PI / Math.sqrt(6));

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** The log-likelihood of one answer, and its first two derivatives by the score. */
    record Slope(double log, double first, double second) {}

    private final double lowest;
    private final double highest;
    private final double sd;

    Family(double lowest, double highest, double sd) {
        this.lowest = lowest;
        this.highest = highest;
        this.sd = sd;
    }

    public double chance(double score) {
        return switch (this) {
            case LOGISTIC -> 1 / (1 + Math.exp(-score));
            case NORMAL -> Erfc.value(-score / Math.sqrt(2)) / 2;
            case GUMBEL -> Math.exp(-Math.exp(-score));
        };
    }

    /** The mean chance when the score is itself uncertain. The doubt widens the curve as more noise would. */
    double chance(double score, double variance) {
        double mean = this == GUMBEL ? 0.5772156649 : 0;
        return chance(mean + (score - mean) / Math.sqrt(1 + variance / (sd * sd)));
    }

    double density(double score) {
        return switch (this) {
            case LOGISTIC -> 1 / (2 + 2 * Math.cosh(score));
            case NORMAL -> Math.exp(-score * score / 2) / ROOT_TWO_PI;
            case GUMBEL -> Math.exp(-score - Math.exp(-score));
        };
    }

    /** Scores of different families compare in units of this. */
    double sd() {
        return sd;
    }

    /** Far out, where a chance would round to 0 or 1, the log-likelihood goes on as a straight line. */
    Slope slope(double score, boolean accepted) {
        double near = inRange(score);
        double yes = chance(near);
        double chance = accepted ? yes : 1 - yes;
        double bend = switch (this) {
            case LOGISTIC -> 1 - 2 * yes;
            case NORMAL -> -near;
            case GUMBEL -> Math.exp(-near) - 1;
        };
        double density = switch (this) {
            case LOGISTIC -> yes * (1 - yes);
            case NORMAL -> density(near);
            case GUMBEL -> yes * (bend + 1);
        };
        double first = (accepted ? density : -density) / chance;
        return new Slope(
                Math.log(chance) + first * (score - near),
                first,
                near == score ? Math.min(0, first * (bend - first)) : 0);
    }

    /**
     * The same where the chance is {@code ceiling} times the curve's. A refusal's log-likelihood is then not concave, so the
     * second derivative is the expected one, as in Fisher's scoring.
     */
    Slope slope(double score, boolean accepted, double ceiling) {
        if (ceiling == 1) {
            return slope(score, accepted);
        }
        double near = inRange(score);
        double yes = ceiling * chance(near);
        double rise = ceiling * density(near);
        double first = accepted ? rise / yes : -rise / (1 - yes);
        return new Slope(
                Math.log(accepted ? yes : 1 - yes) + first * (score - near), first, -rise * rise / (yes * (1 - yes)));
    }

    /** The change of score that moves the chance as much as one unit of the ceiling's log-odds does. */
    double scorePerCeiling(double score, double ceiling) {
        return (1 - ceiling) * chance(inRange(score)) / density(inRange(score));
    }

    private double inRange(double score) {
        return Math.max(lowest, Math.min(highest, score));
    }
}
