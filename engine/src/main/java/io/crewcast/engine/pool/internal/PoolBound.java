package io.crewcast.engine.pool.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A proven lower bound on the expected pay of any pool that guarantees the same tasks.
 *
 * <p>Covered tasks use up their targets, so over any kinds of round, the expected quality is at least the sum of the
 * targets, less what the limits let tasks miss. That is one linear inequality, and Lagrangian relaxation bounds the pay
 * under it. It is tried on the poorest kind of round, on the two poorest, and so on, in
 * longer strides where the kinds are many.
 */
final class PoolBound {
    private static final int MOST_EVALUATIONS = 500;
    private static final int MOST_TRIES = 20;

    /** A worker's contracts: the expected pay of each, and what each adds to the inequality. */
    private record Options(boolean mandatory, double[] pay, double[] quality) {
        double leastReducedPay(double multiplier) {
            double least = mandatory ? Double.POSITIVE_INFINITY : 0;
            for (int level = 0; level < pay.length; level++) {
                least = Math.min(least, pay[level] - multiplier * quality[level]);
            }
            return least;
        }
    }

    private PoolBound() {}

    static double of(PoolProblem problem, int[] guaranteed) {
        List<Double> weights = problem.weights();
        int[] poorestFirst = problem.poorestFirst();
        double targets = Arrays.stream(guaranteed).mapToDouble(problem::target).sum();
        double missable = Arrays.stream(guaranteed)
                .mapToDouble(task -> problem.target(task) * (problem.limit(task) + Crew.TOLERANCE) + Board.TOLERANCE)
                .sum();
        Collection<List<Recruit>> workers = problem.recruits().stream()
                .collect(Collectors.groupingBy(Recruit::worker, TreeMap::new, Collectors.toList()))
                .values();
        Map<Recruit, Double> atBest = problem.recruits().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        recruit -> Arrays.stream(guaranteed)
                                .mapToDouble(recruit::meanQuality)
                                .max()
                                .orElse(0)));
        double bound = Recruit.expectedPay(problem.mandatory());
        for (int count = poorestFirst.length; count > 0; count -= 1 + poorestFirst.length / MOST_TRIES) {
            int[] kinds = Arrays.copyOf(poorestFirst, count);
            ToDoubleFunction<Recruit> quality = recruit -> requireNonNull(atBest.get(recruit))
                    * Arrays.stream(kinds)
                            .mapToDouble(kind -> weights.get(kind) * recruit.chances[kind])
                            .sum();
            double needed =
                    targets * Arrays.stream(kinds).mapToDouble(weights::get).sum() - missable;
            if (needed > 0) {
                bound = Math.max(
                        bound,
                        relax(
                                workers.stream()
                                        .map(levels -> new Options(
                                                levels.get(0).mandatory,
                                                levels.stream()
                                                        .mapToDouble(Recruit::expectedPay)
                                                        .toArray(),
                                                levels.stream()
                                                        .mapToDouble(quality)
                                                        .toArray()))
                                        .toList(),
                                needed));
            }
        }
        return bound;
    }

    /** Any multiplier gives a bound, and the dual is concave, so a line search on its logarithm finds the best. */
    private static double relax(List<Options> workers, double needed) {
        UnivariateObjectiveFunction dual = new UnivariateObjectiveFunction(log -> {
            double multiplier = Math.exp(log);
            return multiplier * needed
                    + workers.stream()
                            .mapToDouble(worker -> worker.leastReducedPay(multiplier))
                            .sum();
        });
        return new BrentOptimizer(1e-6, 1e-6)
                .optimize(new MaxEval(MOST_EVALUATIONS), dual, GoalType.MAXIMIZE, new SearchInterval(-20, 20))
                .getValue();
    }
}
