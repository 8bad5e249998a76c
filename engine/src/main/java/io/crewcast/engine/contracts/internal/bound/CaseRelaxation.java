package io.crewcast.engine.contracts.internal.bound;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of one case: the crews of one size that satisfy some inequalities. A candidate's
 * <em>weight</em> is its reduced value plus its coefficients, each times the multiplier of its inequality. No crew of
 * the case has a reduced value above the sum of its weights plus a constant, so the heaviest workers bound them all.
 */
final class CaseRelaxation {
    /** More rounds tighten the bound, but a task has many cases, and each round reads every candidate. */
    private static final int ROUNDS = 120;

    /** Polyak's step starts near the top of its range, which ends at 2, because the multipliers start at zero. */
    private static final double FIRST_STEP_SCALE = 1.5;

    /**
     * Above this size, a case is much like that of the size before, and saves work by starting from its multipliers.
     */
    private static final int LARGEST_COLD_START_SIZE = 10;

    // Such a warm start should be near the best multipliers already, so it takes few and short steps.
    private static final int WARM_ROUNDS = 12;
    private static final double WARM_STEP_SCALE = 0.1;

    /** A round that does not lower the bound suggests overshooting, so the steps shrink by this factor. */
    private static final double STEP_SHRINKAGE = 0.9;

    /** Below this scale the multipliers hardly move, and more rounds would be wasted. */
    private static final double LEAST_STEP_SCALE = 1e-3;

    /** The weight of the newest subgradient in the direction: less damps zigzags, but is slower to turn. */
    private static final double NEWEST_WEIGHT = 0.6;

    /** Steps aim this far below the value to beat, so that they can get past it. */
    private static final double OVERSHOOT = 1e-9;

    /** Added to the squared norm of the direction, so that a short one does not make a huge step. */
    private static final double NORM_DAMPING = 0.01;

    // These keep the scale of an inequality above zero when all its coefficients are equal.
    private static final double LEAST_RELATIVE_SCALE = 1e-3;
    private static final double LEAST_SCALE = 1e-9;

    // The work charged for each candidate in a round, besides 1 for each inequality.
    private static final long WORK_PER_CANDIDATE = 6;
    private static final int MEMBERS_PER_EXTRA_WORK = 4;

    private final Candidate[] candidates;
    private final double[] reducedValues;
    private final int size;
    private final List<Inequality> inequalities;
    private final double[] weights;

    /** The positions of the candidates that solve the relaxation, and their weights, in descending order. */
    private final int[] heaviest;

    private final double[] heaviestWeights;
    private double[] multipliers;
    private double constant;
    private double bound = Double.POSITIVE_INFINITY;

    CaseRelaxation(Candidate[] candidates, double[] reducedValues, int size, List<Inequality> inequalities) {
        this.candidates = candidates;
        this.reducedValues = reducedValues;
        this.size = size;
        this.inequalities = inequalities;
        weights = new double[candidates.length];
        heaviest = new int[size];
        heaviestWeights = new double[size];
        multipliers = new double[inequalities.size()];
    }

    int size() {
        return size;
    }

    /** No feasible crew of this case has a higher reduced value, unless it is one that has been found already. */
    double bound() {
        return bound;
    }

    /** Records that every crew of the case above this value has been checked. */
    void tightenTo(double checkedDownTo) {
        bound = checkedDownTo;
    }

    /**
     * Lowers the bound by subgradient steps, until it is no more than {@code toBeat} or the rounds are over.
     *
     * @param similar a case whose multipliers may be a good start
     */
    void optimiseMultipliers(double toBeat, @Nullable CaseRelaxation similar, Effort effort) {
        boolean warm =
                size > LARGEST_COLD_START_SIZE && similar != null && similar.multipliers.length == multipliers.length;
        if (warm) {
            multipliers = requireNonNull(similar).multipliers;
        }
        double[] scales =
                inequalities.stream().mapToDouble(CaseRelaxation::scaleOf).toArray();
        double[] trial = multipliers.clone();
        double[] direction = new double[trial.length];
        double stepScale = warm ? WARM_STEP_SCALE : FIRST_STEP_SCALE;
        for (int round = 0; round < (warm ? WARM_ROUNDS : ROUNDS) && bound > toBeat; round++) {
            double dual = solve(trial, effort);
            if (dual < bound) {
                bound = dual;
                multipliers = trial.clone();
            } else {
                stepScale *= STEP_SHRINKAGE;
            }
            double squaredNorm = 0;
            for (int i = 0; i < trial.length; i++) {
                direction[i] = NEWEST_WEIGHT * surplusOfHeaviest(inequalities.get(i)) / scales[i]
                        + (1 - NEWEST_WEIGHT) * direction[i];
                squaredNorm += trial[i] > 0 || direction[i] < 0 ? direction[i] * direction[i] : 0;
            }
            if ((round == 0 && squaredNorm == 0) || stepScale < LEAST_STEP_SCALE || effort.exhausted()) {
                return;
            }
            double decrease = stepScale * (dual - toBeat + OVERSHOOT);
            for (int i = 0; i < trial.length; i++) {
                trial[i] = Math.max(0, trial[i] - decrease * direction[i] / (squaredNorm + NORM_DAMPING) / scales[i]);
            }
        }
    }

    /** Each candidate's weight at the best multipliers found. This also brings {@link #constant()} up to date. */
    double[] weights(Effort effort) {
        solve(multipliers, effort);
        return weights;
    }

    double constant() {
        return constant;
    }

    /** Whether the first inequality holds the bound down, which shows in a positive multiplier. */
    boolean firstInequalityBinds() {
        return multipliers.length > 0 && multipliers[0] > 0;
    }

    /**
     * The most that the remaining members can add to the first inequality, in a crew that starts with these {@code
     * count} and whose reduced value is within {@code slack} of what its weights promise. A surplus in the inequality
     * uses up that slack, at the rate of its multiplier. Infinite if they could add a whole floor, because the
     * coefficients are capped there and may stand for more.
     */
    double mostToAddToFirst(int[] crew, int count, double slack) {
        Inequality first = inequalities.get(0);
        double most = first.floor() + slack / multipliers[0];
        for (int i = 0; i < count; i++) {
            most -= first.coefficients()[crew[i]];
        }
        return most < first.floor() ? most : Double.POSITIVE_INFINITY;
    }

    /** Whether the crew of the candidates at these positions satisfies every inequality. */
    boolean admits(int[] crew) {
        for (Inequality inequality : inequalities) {
            if (!inequality.holdsFor(crew)) {
                return false;
            }
        }
        return true;
    }

    /** Solves the relaxation at these multipliers, and returns the bound that they prove. */
    private double solve(double[] at, Effort effort) {
        effort.spend(weights.length * (WORK_PER_CANDIDATE + at.length + size / MEMBERS_PER_EXTRA_WORK));
        computeWeights(at);
        selectHeaviest();
        double dual = constant;
        for (int member : heaviest) {
            dual += weights[member];
        }
        return dual;
    }

    private void computeWeights(double[] at) {
        System.arraycopy(reducedValues, 0, weights, 0, weights.length);
        constant = 0;
        for (int i = 0; i < at.length; i++) {
            double[] coefficients = inequalities.get(i).coefficients();
            double multiplier = at[i];
            for (int c = 0; c < weights.length && multiplier > 0; c++) {
                weights[c] += multiplier * coefficients[c];
            }
            constant -= multiplier * inequalities.get(i).floor();
        }
    }

    /** Takes the mandatory workers and then the heaviest others, each at its heavier level. */
    private void selectHeaviest() {
        Arrays.fill(heaviestWeights, Double.NEGATIVE_INFINITY);
        for (int c = 0; c < candidates.length; c++) {
            int best = c;
            if (c + 1 < candidates.length && candidates[c + 1].worker() == candidates[c].worker()) {
                c++;
                best = weights[c] > weights[best] ? c : best;
            }
            insertIfHeavy(best, candidates[best].mandatory() ? Double.POSITIVE_INFINITY : weights[best]);
        }
    }

    private void insertIfHeavy(int candidate, double weight) {
        int place = size;
        for (; place > 0 && heaviestWeights[place - 1] < weight; place--) {
            if (place < size) {
                heaviest[place] = heaviest[place - 1];
                heaviestWeights[place] = heaviestWeights[place - 1];
            }
        }
        if (place < size) {
            heaviest[place] = candidate;
            heaviestWeights[place] = weight;
        }
    }

    private double surplusOfHeaviest(Inequality inequality) {
        double surplus = -inequality.floor();
        for (int member : heaviest) {
            surplus += inequality.coefficients()[member];
        }
        return surplus;
    }

    /** The mean deviation of the coefficients. Dividing by it lets one step length suit cents and hazards alike. */
    private static double scaleOf(Inequality inequality) {
        double mean = Arrays.stream(inequality.coefficients()).average().orElse(0);
        double deviation = Arrays.stream(inequality.coefficients())
                .map(coefficient -> Math.abs(coefficient - mean))
                .average()
                .orElse(0);
        return deviation + LEAST_RELATIVE_SCALE * Math.abs(mean) + LEAST_SCALE;
    }
}
