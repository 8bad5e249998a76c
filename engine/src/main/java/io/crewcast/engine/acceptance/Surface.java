package io.crewcast.engine.acceptance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A log-likelihood at one point, with its gradient and its curvature. */
final class Surface {
    /** The intercept, the reward, the distance, the workers' spread, and the ceiling's log-odds. */
    static final int SIZE = 5;

    double log;
    final double[] gradient = new double[SIZE];

    /** Minus the Hessian, were each worker's effect known. */
    final double[][] information = new double[SIZE][SIZE];

    /** How much of that is lost because the effects are not known (Louis, 1982). */
    final double[][] missing = new double[SIZE][SIZE];

    void add(double[] direction, Family.Slope slope) {
        log += slope.log();
        for (int row = 0; row < SIZE; row++) {
            gradient[row] += slope.first() * direction[row];
            for (int column = 0; column < SIZE; column++) {
                information[row][column] -= slope.second() * direction[row] * direction[column];
            }
        }
    }

    /** Adds the log of the sum of these likelihoods, counted {@code weight} times. */
    void addMixture(List<Surface> parts, double weight) {
        double[] logs = parts.stream().mapToDouble(part -> part.log).toArray();
        double[] shares = Weights.fromLogs(logs);
        log += weight * Weights.logSum(logs);
        double[] mean = new double[SIZE];
        Arrays.setAll(
                mean,
                row -> IntStream.range(0, shares.length)
                        .mapToDouble(i -> shares[i] * parts.get(i).gradient[row])
                        .sum());
        for (int i = 0; i < shares.length; i++) {
            Surface part = parts.get(i);
            double share = weight * shares[i];
            for (int row = 0; row < SIZE; row++) {
                gradient[row] += share * part.gradient[row];
                for (int column = 0; column < SIZE; column++) {
                    information[row][column] += share * part.information[row][column];
                    missing[row][column] +=
                            share * (part.gradient[row] - mean[row]) * (part.gradient[column] - mean[column]);
                }
            }
        }
    }

    /** The inverse curvature among the free parameters, and zero elsewhere. Empty where the surface is not a cap. */
    Optional<RealMatrix> covariance(int[] free) {
        RealMatrix known = MatrixUtils.createRealMatrix(information);
        return inverse(known.subtract(MatrixUtils.createRealMatrix(missing)), free)
                .or(() -> inverse(known, free));
    }

    private static Optional<RealMatrix> inverse(RealMatrix matrix, int[] free) {
        try {
            RealMatrix part = matrix.getSubMatrix(free, free);
            RealMatrix inverse = new CholeskyDecomposition(
                            part.add(part.transpose()).scalarMultiply(0.5), 1e-9, 1e-24)
                    .getSolver()
                    .getInverse();
            RealMatrix whole = MatrixUtils.createRealMatrix(SIZE, SIZE);
            for (int row = 0; row < free.length; row++) {
                for (int column = 0; column < free.length; column++) {
                    whole.setEntry(free[row], free[column], inverse.getEntry(row, column));
                }
            }
            return Optional.of(whole);
        } catch (MathIllegalArgumentException notPositiveDefinite) {
            return Optional.empty();
        }
    }
}
