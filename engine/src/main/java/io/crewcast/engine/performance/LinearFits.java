package io.crewcast.engine.performance;

import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Weights for standardised rows. */
final class LinearFits {
    /** Keeps rounding noise in collinear features from being fitted. */
    private static final double JITTER = 1e-9;

    private static final int STEPS = 20_000;
    private static final double TUBE = 0.1;
    private static final double MOST_PULL = 1;

    private LinearFits() {}

    static double[] ridge(double[][] rows, double[] outcomes, double penalty) {
        RealMatrix x = MatrixUtils.createRealMatrix(rows);
        RealMatrix normal = x.transposeMultiply(x)
                .add(MatrixUtils.createRealIdentityMatrix(x.getColumnDimension())
                        .scalarMultiply(penalty + JITTER * rows.length));
        return new SingularValueDecomposition(normal)
                .getSolver()
                .solve(x.preMultiply(MatrixUtils.createRealVector(outcomes)))
                .toArray();
    }

    /** Averages the second half of the steps. Each is implicit, so that no row can make it overshoot. */
    static double[] gradientDescent(double[][] rows, double[] outcomes) {
        double[] weights = new double[rows[0].length];
        double[] average = new double[weights.length];
        SplittableRandom random = new SplittableRandom(rows.length);
        for (int step = 0; step < STEPS; step++) {
            int i = random.nextInt(rows.length);
            double rate = 0.05 / Math.pow(1 + step, 0.25);
            add(weights, rows[i], rate * (outcomes[i] - dot(weights, rows[i])) / (1 + rate * dot(rows[i], rows[i])));
            if (step >= STEPS / 2) {
                add(average, weights, 2.0 / STEPS);
            }
        }
        return average;
    }

    /** Coordinate descent on the dual, in which each row outside the tube pulls on the weights with a bounded force. */
    static double[] supportVectors(double[][] rows, double[] outcomes) {
        double[] weights = new double[rows[0].length];
        double[] pulls = new double[rows.length];
        SplittableRandom random = new SplittableRandom(rows.length);
        for (int step = 0; step < Math.max(STEPS, 200 * rows.length); step++) {
            int i = random.nextInt(rows.length);
            double norm = dot(rows[i], rows[i]);
            double free = pulls[i] + (outcomes[i] - dot(weights, rows[i])) / norm;
            double pull = Math.signum(free) * Math.min(MOST_PULL, Math.max(0, Math.abs(free) - TUBE / norm));
            add(weights, rows[i], pull - pulls[i]);
            pulls[i] = pull;
        }
        return weights;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    private static void add(double[] to, double[] row, double times) {
        for (int j = 0; j < to.length; j++) {
            to[j] += times * row[j];
        }
    }
}
