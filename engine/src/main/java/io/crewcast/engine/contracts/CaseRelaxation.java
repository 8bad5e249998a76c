package io.crewcast.engine.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.ValidInequalities.Condition;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The crews of one size that meet some linear conditions. Lagrange multipliers fold the conditions into each term's
 * merit, so the best few merits bound the profit of the whole class, and its crews can be listed from the best down.
 */
final class CaseRelaxation {
    private static final int ROUNDS = 120;

    private final Candidate[] terms;
    private final double[] profits;
    private final int size;
    private final List<Condition> conditions;
    private final double[] merits;
    private final int[] top;
    private final double[] topMerits;
    private double[] multipliers;
    private double offset;

    /** No crew of the class that keeps the limits has more profit. */
    double ceiling = Double.POSITIVE_INFINITY;

    CaseRelaxation(Candidate[] terms, double[] profits, int size, List<Condition> conditions) {
        this.terms = terms;
        this.profits = profits;
        this.size = size;
        this.conditions = conditions;
        merits = new double[terms.length];
        top = new int[size];
        topMerits = new double[size];
        multipliers = new double[conditions.size()];
    }

    /** Subgradient steps toward the profit to beat, each condition on the scale of its own spread. Large crews have many sizes, so each starts from the last. */
    void relax(double toBeat, @Nullable CaseRelaxation similar, Effort effort) {
        boolean warm = size > 10 && similar != null && similar.multipliers.length == multipliers.length;
        multipliers = warm ? requireNonNull(similar).multipliers : multipliers;
        double[] spreads =
                conditions.stream().mapToDouble(CaseRelaxation::spread).toArray();
        double[] trial = multipliers.clone();
        double[] slack = new double[trial.length];
        double boldness = warm ? 0.1 : 1.5;
        for (int round = 0; round < (warm ? ROUNDS / 10 : ROUNDS) && ceiling > toBeat; round++) {
            double level = evaluate(trial, effort);
            if (level < ceiling) {
                ceiling = level;
                multipliers = trial.clone();
            } else {
                boldness *= 0.9;
            }
            double norm = 0;
            for (int c = 0; c < trial.length; c++) {
                Condition condition = conditions.get(c);
                double latest = -condition.floor();
                for (int term : top) {
                    latest += condition.coefficients()[term];
                }
                slack[c] = 0.6 * latest / spreads[c] + 0.4 * slack[c];
                norm += trial[c] > 0 || slack[c] < 0 ? slack[c] * slack[c] : 0;
            }
            if ((round == 0 && norm == 0) || boldness < 1e-3 || effort.exhausted()) {
                return;
            }
            for (int c = 0; c < trial.length; c++) {
                trial[c] = Math.max(
                        0, trial[c] - boldness * (level - toBeat + 1e-9) * slack[c] / (norm + 0.01) / spreads[c]);
            }
        }
    }

    /** Each term's merit. A crew's profit is at most the sum of its merits, plus {@link #offset()}. */
    double[] merits(Effort effort) {
        evaluate(multipliers, effort);
        return merits;
    }

    double offset() {
        return offset;
    }

    /** Whether the first condition is what keeps the class from more profit. */
    boolean firstBinds() {
        return multipliers.length > 0 && multipliers[0] > 0;
    }

    int size() {
        return size;
    }

    /**
     * The most that the members still to come can add to the first condition, in a crew that starts with these and
     * gives up no more than {@code slack} of its merit. Infinite where that is no limit.
     */
    double mostToAdd(int[] crew, int count, double slack) {
        Condition first = conditions.get(0);
        double most = first.floor() + slack / multipliers[0];
        for (int i = 0; i < count; i++) {
            most -= first.coefficients()[crew[i]];
        }
        return most < first.floor() ? most : Double.POSITIVE_INFINITY;
    }

    boolean admits(int[] crew) {
        for (Condition condition : conditions) {
            double sum = 1e-9;
            for (int term : crew) {
                sum += condition.coefficients()[term];
            }
            if (sum < condition.floor()) {
                return false;
            }
        }
        return true;
    }

    private double evaluate(double[] at, Effort effort) {
        System.arraycopy(profits, 0, merits, 0, merits.length);
        offset = 0;
        for (int c = 0; c < at.length; c++) {
            double[] coefficients = conditions.get(c).coefficients();
            double multiplier = at[c];
            for (int term = 0; term < merits.length && multiplier > 0; term++) {
                merits[term] += multiplier * coefficients[term];
            }
            offset -= multiplier * conditions.get(c).floor();
        }
        effort.spend(merits.length * (6L + at.length + size / 4));
        Arrays.fill(topMerits, Double.NEGATIVE_INFINITY);
        for (int term = 0; term < terms.length; term++) {
            int best = term;
            if (term + 1 < terms.length && terms[term + 1].worker() == terms[term].worker()) {
                best = merits[++term] > merits[best] ? term : best;
            }
            admit(best, terms[best].held() ? Double.POSITIVE_INFINITY : merits[best]);
        }
        double level = offset;
        for (int term : top) {
            level += merits[term];
        }
        return level;
    }

    private void admit(int term, double merit) {
        int place = size;
        for (; place > 0 && topMerits[place - 1] < merit; place--) {
            if (place < size) {
                top[place] = top[place - 1];
                topMerits[place] = topMerits[place - 1];
            }
        }
        if (place < size) {
            top[place] = term;
            topMerits[place] = merit;
        }
    }

    private static double spread(Condition condition) {
        double mean = Arrays.stream(condition.coefficients()).average().orElse(0);
        double deviation = Arrays.stream(condition.coefficients())
                .map(c -> Math.abs(c - mean))
                .average()
                .orElse(0);
        return deviation + 1e-3 * Math.abs(mean) + 1e-9;
    }
}
