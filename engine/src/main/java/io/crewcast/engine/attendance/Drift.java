package io.crewcast.engine.attendance;

import java.util.Arrays;

/**
 * Whether shortfalls have outrun a promise. A site looks after every round, and a test at a fixed level would sooner or
 * later cry wolf. A likelihood ratio may be watched for ever: under a true promise it reaches 50 with a chance of 2%.
 */
public final class Drift {
    private static final double ALARM = 50;

    /** The alternatives: the odds of a shortfall are this many times those promised. */
    private static final double[] WORSE_BY = {2, 4, 16};

    private static final double LEAST_RISK = 1e-4;

    private Drift() {}

    /** How much likelier this record is if the risk is worse than promised. */
    public static double evidence(double promised, int rounds, int shortfalls) {
        double risk = Math.max(LEAST_RISK, promised);
        return Arrays.stream(WORSE_BY)
                .map(factor -> Math.exp(shortfalls * Math.log(factor) - rounds * Math.log1p(risk * (factor - 1))))
                .average()
                .orElseThrow();
    }

    /** For one task or several. Their mean keeps the 2%, however their shortfalls hang together. */
    public static boolean alarming(double... evidence) {
        return Arrays.stream(evidence).average().orElse(0) >= ALARM;
    }
}
