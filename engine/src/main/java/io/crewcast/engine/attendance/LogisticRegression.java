package io.crewcast.engine.attendance;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Logistic regression on shares, with a standard normal prior around given weights, by Newton's method. */
final class LogisticRegression {
    private static final int MOST_STEPS = 30;
    private static final double SETTLED = 1e-4;

    /** A share of presences, and how many observations it is worth. */
    record Case(double[] signs, double share, double worth) {}

    private LogisticRegression() {}

    static double[] fit(List<Case> cases, double[] prior) {
        double[] weights = prior.clone();
        for (int step = 0; step < MOST_STEPS; step++) {
            RealVector move = newtonStep(cases, weights, prior);
            // Far from the optimum a full step can overshoot, so no weight moves by more than 1.
            double length = move.getLInfNorm();
            Arrays.setAll(weights, i -> weights[i] + move.getEntry(i) / Math.max(1, length));
            if (length < SETTLED) {
                break;
            }
        }
        return weights;
    }

    static double dot(double[] weights, double[] signs) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * signs[i];
        }
        return sum;
    }

    private static RealVector newtonStep(List<Case> cases, double[] weights, double[] prior) {
        int size = weights.length;
        double[] gradient = new double[size];
        double[][] curvature = new double[size][size];
        for (int i = 0; i < size; i++) {
            gradient[i] = prior[i] - weights[i];
            curvature[i][i] = 1;
        }
        for (Case seen : cases) {
            double rate = Shifts.rate(dot(weights, seen.signs));
            for (int i = 0; i < size; i++) {
                gradient[i] += seen.worth * (seen.share - rate) * seen.signs[i];
                for (int j = 0; j < size; j++) {
                    curvature[i][j] += seen.worth * rate * (1 - rate) * seen.signs[i] * seen.signs[j];
                }
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(curvature))
                .getSolver()
                .solve(MatrixUtils.createRealVector(gradient));
    }
}
