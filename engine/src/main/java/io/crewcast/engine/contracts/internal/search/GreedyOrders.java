package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.price.Level;
import java.util.SplittableRandom;

/**
 * Orders in which to add candidates to a crew. Like the greedy rule for a knapsack, each ranks by a ratio. A candidate
 * with a positive reduced value is ranked by that gain for the budget that it uses. The others come after, ranked by
 * their loss for the help that they give toward the quality target.
 *
 * <p>The exponents in the ratios are counted in halves, so that a power needs at most one square root.
 */
final class GreedyOrders {
    /** Attendance weighs on the budget with an exponent of up to 2.5: high ones favour workers who are seldom paid. */
    private static final int MOST_BUDGET_ATTENDANCE_HALVES = 5;

    /** Half of the orders divide by the pay itself, as the rule for a knapsack does. */
    private static final int PLAIN_PAY_HALVES = 2;

    /** The others raise the pay to an exponent of up to 12.5, which comes close to taking the cheapest first. */
    private static final int MOST_PAY_HALVES = 25;

    /** Attendance counts as help with an exponent of up to 3: high ones favour a few reliable workers. */
    private static final int MOST_HELP_ATTENDANCE_HALVES = 6;

    /** Quality counts as help with an exponent of up to 4: high ones favour a few strong workers. */
    private static final int MOST_HELP_QUALITY_HALVES = 8;

    /** For a tight budget, attendance has an exponent of up to 2: reliable workers help more, but are paid more. */
    private static final int MOST_TIGHT_BUDGET_HALVES = 4;

    /** Risk aversion is drawn up to this, so that some orders ignore unreliability and others punish it hard. */
    private static final double MOST_RISK_AVERSION = 1.3;

    /** The standard order takes a risk aversion near the middle of that range. */
    private static final double STANDARD_RISK_AVERSION = 0.7;

    /** Below 1, so that even the least reliable worker counts as some help. */
    private static final double MOST_VARIANCE_WEIGHT = 0.9;

    /** One order in this many penalises HARD and one penalises SOFT, to reach crews of a single level. */
    private static final int PENALISED_LEVEL_ONE_IN = 4;

    /** Large enough to put most candidates of the penalised level behind those of the other. */
    private static final double LEVEL_PENALTY = 10;

    /** Gives candidates with no loss a tiny one, so that their help still orders them. */
    private static final double TINY_LOSS = 1e-9;

    // These keep the ratios from dividing by zero.
    private static final double TINY_TARGET = 1e-9;
    private static final double TINY_DIVISOR = 1e-30;

    private final AvailableCandidates available;
    private final double target;

    GreedyOrders(AvailableCandidates available, double target) {
        this.available = available;
        this.target = target;
    }

    /** An order with middling parameters, for a task's first crew. */
    Candidate[] standard() {
        return available.sortedBy(candidate -> {
            double value = available.reducedValue(candidate);
            return value > 0
                    ? value / (1 + candidate.payCents()) / halfPower(candidate.attendance(), 1)
                    : (value - TINY_LOSS) / riskAdjustedQuality(candidate, STANDARD_RISK_AVERSION);
        });
    }

    /**
     * An order with random parameters. Good crews come in kinds that single swaps do not connect, such as a few
     * reliable workers or many unreliable ones, and all HARD or all SOFT. Different parameters lead to different kinds.
     */
    Candidate[] randomised(SplittableRandom random) {
        int budgetAttendanceHalves = between(0, MOST_BUDGET_ATTENDANCE_HALVES, random);
        int payHalves = random.nextBoolean() ? PLAIN_PAY_HALVES : between(PLAIN_PAY_HALVES, MOST_PAY_HALVES, random);
        boolean riskAdjusted = random.nextBoolean();
        double riskAversion = riskAdjusted ? random.nextDouble(MOST_RISK_AVERSION) : 0;
        int helpAttendanceHalves = between(1, MOST_HELP_ATTENDANCE_HALVES, random);
        int helpQualityHalves = between(1, MOST_HELP_QUALITY_HALVES, random);
        int penalisedLevel = random.nextInt(PENALISED_LEVEL_ONE_IN);
        return available.sortedBy(candidate -> {
            double value = available.reducedValue(candidate);
            double penalty = penalisedLevel == (candidate.level() == Level.HARD ? 0 : 1) ? LEVEL_PENALTY : 1;
            if (value > 0) {
                return value
                        / (penalty
                                * halfPower(1 + candidate.payCents(), payHalves)
                                * halfPower(candidate.attendance(), budgetAttendanceHalves));
            }
            double help = riskAdjusted
                    ? riskAdjustedQuality(candidate, riskAversion)
                    : halfPower(candidate.attendance(), helpAttendanceHalves)
                            * halfPower(candidate.delivery().mean(), helpQualityHalves);
            return (value - TINY_LOSS) * penalty / help;
        });
    }

    /** An order that ignores the prices, for a budget so tight that any guarantee is hard to find. */
    Candidate[] byQualityForPay(SplittableRandom random) {
        int attendanceHalves = between(0, MOST_TIGHT_BUDGET_HALVES, random);
        return available.sortedBy(candidate -> candidate.delivery().mean()
                * halfPower(candidate.attendance(), attendanceHalves)
                / (1 + candidate.payCents()));
    }

    /**
     * Roughly what a candidate adds to a low quantile of the crew's quality: its expected quality, less a share for its
     * variance. That share is smaller the more members the target calls for.
     */
    private double riskAdjustedQuality(Candidate candidate, double riskAversion) {
        double quality = candidate.delivery().mean();
        double varianceWeight =
                Math.min(MOST_VARIANCE_WEIGHT, riskAversion * Math.sqrt(quality / (target + TINY_TARGET)));
        return candidate.attendance() * quality * (1 - varianceWeight * (1 - candidate.attendance())) + TINY_DIVISOR;
    }

    /** The base to the power of {@code halves / 2}, and never quite zero. */
    private static double halfPower(double base, int halves) {
        double power = halves % 2 == 0 ? 1 : Math.sqrt(base);
        for (int i = 1; i < halves; i += 2) {
            power *= base;
        }
        return power + TINY_DIVISOR;
    }

    private static int between(int least, int most, SplittableRandom random) {
        return least + random.nextInt(most - least + 1);
    }
}
