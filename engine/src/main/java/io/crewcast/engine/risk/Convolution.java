package io.crewcast.engine.risk;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The distribution of a sum on a grid, cut to its first cells. */
final class Convolution {
    /** Multiplications that take as long as one cell of three transforms. */
    private static final int TRANSFORM_COST = 600;

    private Convolution() {}

    /** Each part counts with its chance, and adds nothing otherwise. Halving keeps the long convolutions few. */
    static double[] sum(List<double[]> parts, double[] chances, int length) {
        return parts.isEmpty() ? new double[] {1} : sum(parts, chances, 0, parts.size(), length);
    }

    private static double[] sum(List<double[]> parts, double[] chances, int from, int to, int length) {
        if (to - from == 1) {
            double[] mass = parts.get(from).clone();
            Arrays.setAll(mass, cell -> mass[cell] * chances[from]);
            mass[0] += 1 - chances[from];
            return mass;
        }
        int middle = (from + to) / 2;
        return convolve(sum(parts, chances, from, middle, length), sum(parts, chances, middle, to, length), length);
    }

    private static double[] convolve(double[] a, double[] b, int length) {
        int full = a.length + b.length - 1;
        int padded = Integer.highestOneBit(full) << 1;
        int[] filledA = filled(a);
        int[] filledB = filled(b);
        double[] sum = new double[Math.min(length, full)];
        if (3L * filledA.length * filledB.length > (long) TRANSFORM_COST * padded) {
            double[] product = byTransform(a, b, padded);
            Arrays.setAll(sum, cell -> Math.max(0, product[cell]));
            return sum;
        }
        for (int i : filledA) {
            for (int k = 0; k < filledB.length && i + filledB[k] < sum.length; k++) {
                sum[i + filledB[k]] += a[i] * b[filledB[k]];
            }
        }
        return sum;
    }

    private static int[] filled(double[] mass) {
        int[] cells = new int[mass.length];
        int count = 0;
        for (int cell = 0; cell < mass.length; cell++) {
            if (mass[cell] > 0) {
                cells[count++] = cell;
            }
        }
        return Arrays.copyOf(cells, count);
    }

    /** The imaginary part of (a + ib)² is 2ab, so one transform serves both. */
    private static double[] byTransform(double[] a, double[] b, int padded) {
        double[][] z = {Arrays.copyOf(a, padded), Arrays.copyOf(b, padded)};
        FastFourierTransformer.transformInPlace(z, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = 0; i < padded; i++) {
            double real = z[0][i];
            z[0][i] = (real * real - z[1][i] * z[1][i]) / 2;
            z[1][i] *= real;
        }
        FastFourierTransformer.transformInPlace(z, DftNormalization.STANDARD, TransformType.INVERSE);
        return z[1];
    }
}
