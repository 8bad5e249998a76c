package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Prices for workers at which the tasks, each choosing its best crew alone, want each worker about once. These are the
 * Lagrangian multipliers of "one contract for each worker", found by the volume algorithm (Barahona and Anbil).
 */
final class LagrangianPrices {
    private final List<CrewSubproblem> recruiters;
    private final boolean[] nobody;
    private double[] prices;

    LagrangianPrices(List<CrewSubproblem> recruiters, double[] prices) {
        this.recruiters = recruiters;
        this.nobody = new boolean[prices.length];
        this.prices = prices;
    }

    double[] prices() {
        return prices;
    }

    /**
     * Finds the level of prices before their pattern, by a line search: each worker costs its best value, less one
     * discount for all. Where workers are scarce the discount ends near zero, and where they abound the prices do.
     */
    void open(double[] bestValues, double[] bonus, Effort effort) {
        double highest = Arrays.stream(bestValues).max().orElse(0);
        DoubleFunction<double[]> discounted = discount -> Arrays.stream(bestValues)
                .map(value -> Math.max(0, value - discount))
                .toArray();
        DoubleUnaryOperator level = discount -> {
            double[] at = discounted.apply(discount);
            return worth(choose(at, bonus, effort), bonus, at);
        };
        if (highest > 0) {
            prices = discounted.apply(new BrentOptimizer(
                            1e-3, 0.004 * highest, (round, before, after) -> round >= 10 || effort.exhausted())
                    .optimize(
                            new MaxEval(20),
                            new UnivariateObjectiveFunction(level::applyAsDouble),
                            GoalType.MINIMIZE,
                            new SearchInterval(-0.2 * highest, highest, 0.01 * highest))
                    .getPoint());
        }
    }

    /**
     * Moves the prices toward balance, for at most this many rounds.
     *
     * @param bonus what a guarantee is worth to each task
     * @param known some plan, whose worth tells how long a step should be
     */
    void balance(double[] bonus, Plan known, int rounds, Effort effort) {
        if (rounds == 0) {
            return;
        }
        double target = worth(known.teams(), bonus, new double[prices.length]);
        List<TaskCrew> centre = choose(prices, bonus, effort);
        double[] excess = excess(centre);
        double boldness = 0.5;
        int setbacks = 0;
        for (int round = 0; round < rounds && boldness > 2e-3 && !effort.exhausted(); round++) {
            // Recruiters are heuristic and keep learning, so an old figure for the centre would flatter it.
            centre = round % 5 == 4 ? choose(prices, bonus, effort) : centre;
            double level = worth(centre, bonus, prices);
            double[] trial = step(excess, boldness * Math.max(level - target, 0));
            List<TaskCrew> chosen = choose(trial, bonus, effort);

            if (effort.exhausted() || level - target < 1e-7 * Math.abs(target)) {
                return;
            }
            double[] latest = excess(chosen);
            Arrays.setAll(excess, worker -> excess[worker] + 0.1 * (latest[worker] - excess[worker]));
            if (worth(chosen, bonus, trial) < level) {
                prices = trial;
                centre = chosen;
                boldness = Math.min(2, boldness * 1.1);
                setbacks = 0;
            } else if (++setbacks % 4 == 0) {
                boldness *= 0.66;
            }
        }
    }

    private List<TaskCrew> choose(double[] at, double[] bonus, Effort effort) {
        TaskCrew[] teams = new TaskCrew[recruiters.size()];
        effort.forEach(
                teams.length,
                (lane, task) -> teams[task] = recruiters.get(task).recruit(at, nobody, bonus[task], 2, lane));
        return List.of(teams);
    }

    private double[] step(double[] excess, double gap) {
        double norm = 1;
        for (int worker = 0; worker < prices.length; worker++) {
            norm += prices[worker] > 0 || excess[worker] > 0 ? excess[worker] * excess[worker] : 0;
        }
        double length = gap / norm;
        double[] trial = new double[prices.length];
        Arrays.setAll(trial, worker -> Math.max(0, prices[worker] + length * excess[worker]));
        return trial;
    }

    private double[] excess(List<TaskCrew> teams) {
        double[] excess = new double[prices.length];
        Arrays.fill(excess, -1);
        teams.forEach(team -> Arrays.stream(team.terms()).forEach(term -> excess[term.worker()]++));
        return excess;
    }

    private static double worth(List<TaskCrew> teams, double[] bonus, double[] prices) {
        double worth = Arrays.stream(prices).sum();
        for (int task = 0; task < bonus.length; task++) {
            worth += teams.get(task).profit(prices) - (teams.get(task).guaranteed() ? 0 : bonus[task]);
        }
        return worth;
    }
}
