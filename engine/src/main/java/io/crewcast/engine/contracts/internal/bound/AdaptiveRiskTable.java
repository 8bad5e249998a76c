package io.crewcast.engine.contracts.internal.bound;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dynamic program of a stochastic covering knapsack. For each amount of quality that is missing, each budget and
 * each scenario, it holds the least chance of falling short with the workers added so far.
 *
 * <p>Each entry takes or leaves a worker for itself, as if a crew could be chosen one member at a time, knowing the
 * scenario and what the earlier members delivered. A crew that is fixed beforehand can do no better.
 *
 * <p>Quality is counted in steps and cost in cells. Taking an option also multiplies the chance by a penalty.
 */
final class AdaptiveRiskTable {
    /**
     * One way to hire a worker.
     *
     * @param attendances one for each scenario
     * @param penalties one for each scenario
     */
    record Option(int cells, RoundedDelivery delivery, double[] attendances, double[] penalties) {}

    private final int scenarios;

    /** At {@code [missing - 1][budget * scenarios + scenario]}. Long rows let the compiler vectorise the loops. */
    private final double[][] risks;

    private final double[] taking;
    private final double[] shifted;
    private final double[] least;

    /** Starts with no workers, and these risks for one step missing, two, and so on. */
    AdaptiveRiskTable(double[] withNobody, int budgets, int scenarios) {
        this.scenarios = scenarios;
        risks = new double[withNobody.length][budgets * scenarios];
        IntStream.range(0, risks.length).forEach(row -> Arrays.fill(risks[row], withNobody[row]));
        taking = new double[budgets * scenarios];
        shifted = new double[taking.length];
        least = new double[taking.length];
    }

    /** For the whole target. */
    double risk(int budget, int scenario) {
        return risks[risks.length - 1][budget * scenarios + scenario];
    }

    /** Lets every entry take at most one of a worker's options. A mandatory worker needs one that costs no cells. */
    void add(List<Option> options, boolean mandatory) {
        double[][] ifAbsent = new double[options.size()][taking.length];
        double[][] ifPresent = new double[options.size()][taking.length];
        for (int o = 0; o < options.size(); o++) {
            Option option = options.get(o);
            for (int s = 0; s < scenarios; s++) {
                for (int i = s; i < taking.length; i += scenarios) {
                    ifAbsent[o][i] = option.penalties[s] * (1 - option.attendances[s]);
                    ifPresent[o][i] = option.penalties[s] * option.attendances[s];
                }
            }
        }
        // A row depends only on itself and those before it, so going backwards lets it be replaced in place.
        for (int row = risks.length - 1; row >= 0; row--) {
            if (mandatory) {
                Arrays.fill(least, Double.POSITIVE_INFINITY);
            } else {
                System.arraycopy(risks[row], 0, least, 0, least.length);
            }
            for (int o = 0; o < options.size(); o++) {
                convolve(options.get(o).delivery, row);
                mixWithAbsence(risks[row], ifAbsent[o], ifPresent[o]);
                keepLeast(options.get(o).cells * scenarios);
            }
            System.arraycopy(least, 0, risks[row], 0, least.length);
        }
    }

    /** The chances after a delivery. One that covers all that is missing leaves none. */
    private void convolve(RoundedDelivery delivery, int row) {
        Arrays.fill(taking, 0);
        double[] chances = delivery.chances();
        int first = row - delivery.fewestSteps();
        int count = Math.min(chances.length, first + 1);
        int i = 0;
        for (; i + 3 < count; i += 4) {
            addFour(chances, i, first - i);
        }
        for (; i < count; i++) {
            addScaled(taking, chances[i], risks[first - i]);
        }
    }

    /** Memory is the bottleneck, and one pass for four rows moves half as much as four passes. */
    private void addFour(double[] chances, int from, int row) {
        double a = chances[from];
        double b = chances[from + 1];
        double c = chances[from + 2];
        double d = chances[from + 3];
        double[] rowA = risks[row];
        double[] rowB = risks[row - 1];
        double[] rowC = risks[row - 2];
        double[] rowD = risks[row - 3];
        for (int i = 0; i < taking.length; i++) {
            taking[i] += a * rowA[i] + b * rowB[i] + c * rowC[i] + d * rowD[i];
        }
    }

    private static void addScaled(double[] sum, double factor, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    private void mixWithAbsence(double[] row, double[] ifAbsent, double[] ifPresent) {
        for (int i = 0; i < taking.length; i++) {
            taking[i] = ifPresent[i] * taking[i] + ifAbsent[i] * row[i];
        }
    }

    /** The copy comes first because a loop is only vectorised if all its arrays share one index. */
    private void keepLeast(int shift) {
        if (shift < least.length) {
            System.arraycopy(taking, 0, shifted, shift, least.length - shift);
            for (int i = shift; i < least.length; i++) {
                least[i] = Math.min(least[i], shifted[i]);
            }
        }
    }
}
