package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Prices for workers at which the tasks, each choosing its best crew alone, want no worker much more than once. They
 * are the Lagrange multipliers of "at most one contract for each worker", and have nothing to do with pay.
 *
 * <p>Good prices minimise the dual value: the sum of all prices and of each task's best reduced value. The subproblems
 * are solved heuristically, so the dual values here only guide the search, and prove nothing.
 */
public final class LagrangianPrices {
    /** Every task solves its subproblem in every round, so each gets only a short local search. */
    private static final int SUBPROBLEM_ITERATIONS = 2;

    // The line search only needs the rough level, and each evaluation solves every subproblem, so it stops early.
    private static final int LINE_SEARCH_ITERATIONS = 10;
    private static final int LINE_SEARCH_MOST_EVALUATIONS = 2 * LINE_SEARCH_ITERATIONS;
    private static final double LINE_SEARCH_RELATIVE_TOLERANCE = 1e-3;
    private static final double LINE_SEARCH_TOLERANCE_SHARE = 0.004;

    /** As a share of the highest value. It is negative, as a guarantee can make a worker worth more than its value. */
    private static final double LOWEST_DISCOUNT = -0.2;

    /** As a share of the highest value. The search starts where workers are scarce, which is where prices matter. */
    private static final double FIRST_DISCOUNT = 0.01;

    /** Polyak's step is scaled down at first, because it aims at a plan that may be far from the best. */
    private static final double FIRST_STEP_SCALE = 0.5;

    /** Polyak's step is only known to converge at scales up to 2. */
    private static final double MOST_STEP_SCALE = 2;

    /** Below this scale the prices hardly move, and more rounds would be wasted. */
    private static final double LEAST_STEP_SCALE = 2e-3;

    /** A step that lowers the dual value lengthens the next one, but only a little, to avoid overshooting. */
    private static final double STEP_GROWTH = 1.1;

    /** Repeated failures suggest that the steps overshoot, so they shrink by this factor. */
    private static final double STEP_SHRINKAGE = 0.66;

    /** A failed step still improves the direction, so it takes this many in a row to shrink the steps. */
    private static final int FAILURES_PER_SHRINKAGE = 4;

    /** The weight of the newest subgradient in the direction: less damps zigzags, but is slower to turn. */
    private static final double NEWEST_WEIGHT = 0.1;

    /** The subproblems keep finding better crews, so an old dual value is too low. Refreshing it costs a round. */
    private static final int ROUNDS_PER_REFRESH = 5;

    /** A dual value within this share of the known plan's leaves nothing to gain. */
    private static final double GAP_TOLERANCE = 1e-7;

    private final List<CrewSubproblem> subproblems;
    private final boolean[] noneTaken;
    private double[] prices;

    /** Starts with every price at zero. */
    public LagrangianPrices(List<CrewSubproblem> subproblems, int workerCount) {
        this.subproblems = subproblems;
        this.noneTaken = new boolean[workerCount];
        this.prices = new double[workerCount];
    }

    /** The price of each worker. Callers must not change the array. */
    public double[] current() {
        return prices;
    }

    /**
     * Finds the general level of the prices by Brent's line search. Each worker is priced at its best value, less one
     * discount for all. Where workers are scarce the discount ends near zero, and where they abound the prices do.
     *
     * @param bonuses what a guarantee is worth to each task
     */
    public void findLevel(double[] bestValues, double[] bonuses, Effort effort) {
        double highest = Arrays.stream(bestValues).max().orElse(0);
        if (highest <= 0) {
            return;
        }
        UnivariateObjectiveFunction dualAtDiscount = new UnivariateObjectiveFunction(discount -> {
            double[] trial = discounted(bestValues, discount);
            return dualValue(solveSubproblems(trial, bonuses, effort), bonuses, trial);
        });
        BrentOptimizer lineSearch = new BrentOptimizer(
                LINE_SEARCH_RELATIVE_TOLERANCE,
                LINE_SEARCH_TOLERANCE_SHARE * highest,
                (iteration, before, after) -> iteration >= LINE_SEARCH_ITERATIONS || effort.exhausted());
        SearchInterval discounts = new SearchInterval(LOWEST_DISCOUNT * highest, highest, FIRST_DISCOUNT * highest);
        double best = lineSearch
                .optimize(new MaxEval(LINE_SEARCH_MOST_EVALUATIONS), dualAtDiscount, GoalType.MINIMIZE, discounts)
                .getPoint();
        prices = discounted(bestValues, best);
    }

    /**
     * Adjusts each worker's price by the volume algorithm (Barahona and Anbil): a subgradient method that steps along a
     * running average of the subgradients, and keeps a step only if it lowers the dual value.
     *
     * @param bonuses what a guarantee is worth to each task
     * @param known some plan; the further the dual value is above that plan's, the longer the steps
     */
    public void adjust(double[] bonuses, Plan known, int mostRounds, Effort effort) {
        if (mostRounds == 0) {
            return;
        }
        double target = dualValue(known.crews(), bonuses, new double[prices.length]);
        List<TaskCrew> crews = solveSubproblems(prices, bonuses, effort);
        double[] direction = subgradient(crews);
        double stepScale = FIRST_STEP_SCALE;
        int failures = 0;
        for (int round = 1; round <= mostRounds && stepScale > LEAST_STEP_SCALE && !effort.exhausted(); round++) {
            if (round % ROUNDS_PER_REFRESH == 0) {
                crews = solveSubproblems(prices, bonuses, effort);
            }
            double dual = dualValue(crews, bonuses, prices);
            double[] trial = polyakStep(direction, stepScale * Math.max(dual - target, 0));
            List<TaskCrew> trialCrews = solveSubproblems(trial, bonuses, effort);
            if (effort.exhausted() || dual - target < GAP_TOLERANCE * Math.abs(target)) {
                return;
            }
            double[] newest = subgradient(trialCrews);
            Arrays.setAll(
                    direction, worker -> direction[worker] + NEWEST_WEIGHT * (newest[worker] - direction[worker]));
            if (dualValue(trialCrews, bonuses, trial) < dual) {
                prices = trial;
                crews = trialCrews;
                stepScale = Math.min(MOST_STEP_SCALE, stepScale * STEP_GROWTH);
                failures = 0;
            } else if (++failures % FAILURES_PER_SHRINKAGE == 0) {
                stepScale *= STEP_SHRINKAGE;
            }
        }
    }

    private List<TaskCrew> solveSubproblems(double[] at, double[] bonuses, Effort effort) {
        TaskCrew[] crews = new TaskCrew[subproblems.size()];
        effort.forEach(
                crews.length,
                (lane, task) -> crews[task] =
                        subproblems.get(task).solve(at, noneTaken, bonuses[task], SUBPROBLEM_ITERATIONS, lane));
        return List.of(crews);
    }

    /** The prices after a step that aims to lower the dual value by {@code decrease}. No price falls below zero. */
    private double[] polyakStep(double[] direction, double decrease) {
        double squaredNorm = 1;
        for (int worker = 0; worker < prices.length; worker++) {
            squaredNorm += prices[worker] > 0 || direction[worker] > 0 ? direction[worker] * direction[worker] : 0;
        }
        double length = decrease / squaredNorm;
        double[] trial = new double[prices.length];
        Arrays.setAll(trial, worker -> Math.max(0, prices[worker] + length * direction[worker]));
        return trial;
    }

    /** The excess demand for each worker: the number of crews that want it, less one. */
    private double[] subgradient(List<TaskCrew> crews) {
        double[] excess = new double[prices.length];
        Arrays.fill(excess, -1);
        crews.forEach(crew -> Arrays.stream(crew.members()).forEach(member -> excess[member.worker()]++));
        return excess;
    }

    /** A task without a guarantee forfeits its bonus. */
    private static double dualValue(List<TaskCrew> crews, double[] bonuses, double[] prices) {
        double dual = Arrays.stream(prices).sum();
        for (int task = 0; task < bonuses.length; task++) {
            dual += crews.get(task).reducedValue(prices) - (crews.get(task).guaranteed() ? 0 : bonuses[task]);
        }
        return dual;
    }

    private static double[] discounted(double[] values, double discount) {
        return Arrays.stream(values).map(value -> Math.max(0, value - discount)).toArray();
    }
}
