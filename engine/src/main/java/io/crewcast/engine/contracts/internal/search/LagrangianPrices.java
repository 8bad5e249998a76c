package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices for workers at which the tasks, each choosing its best crew alone, want no worker much more than once. They
 * are the Lagrange multipliers of "at most one contract for each worker", and have nothing to do with pay.
 *
 * <p>Good prices minimise the dual value: the sum of all prices and of each task's best reduced value. The subproblems
 * are solved heuristically and find better crews as they go, so an earlier dual value would look better than it is. The
 * prices therefore follow only the demand for workers, and no dual values are compared.
 */
public final class LagrangianPrices {
    /** Every task solves its subproblem in every round, so each gets only a short local search. */
    private static final int SUBPROBLEM_ITERATIONS = 2;

    // A subproblem's first crews want too few workers, and a bisection cannot undo a wrong turn, so it waits for
    // better.
    private static final int WARM_UP_ROUNDS = 6;
    private static final double WARM_UP_SHARE = 0.4;

    /** Only the rough level is needed, and each halving solves every subproblem. */
    private static final int LEVEL_BISECTIONS = 9;

    /** As a share of the highest value. It is negative, as a guarantee can make a worker worth more than its value. */
    private static final double LOWEST_DISCOUNT = -0.2;

    /** Each stage has an equal share of the effort, so that the steps end small however few rounds it allows. */
    private static final int STAGES = 6;

    /** Below 1, so that a worker whom every task wants is not priced out at once, to come back only slowly. */
    private static final double EXCESS_EXPONENT = 0.7;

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
     * Finds the general level of the prices, at which the tasks want as many priced workers as there are. Each worker is
     * priced at its best value, less one discount for all, and bisection finds that discount. Where workers are scarce
     * it ends near zero, and where they abound the prices do.
     *
     * @param bonuses what a guarantee is worth to each task
     */
    public void findLevel(double[] bestValues, double[] bonuses, Effort effort) {
        double highest = Arrays.stream(bestValues).max().orElse(0);
        if (highest <= 0) {
            return;
        }
        double tooDear = LOWEST_DISCOUNT * highest;
        double tooCheap = highest;
        double[] halfway = discounted(bestValues, (tooDear + tooCheap) / 2);
        effort.phase(WARM_UP_SHARE, Long.MAX_VALUE, part -> {
            for (int round = 0; round < WARM_UP_ROUNDS && !part.exhausted(); round++) {
                solveSubproblems(halfway, bonuses, part);
            }
        });
        for (int i = 0; i < LEVEL_BISECTIONS && !effort.exhausted(); i++) {
            double discount = (tooDear + tooCheap) / 2;
            double[] trial = discounted(bestValues, discount);
            double[] excess = subgradient(solveSubproblems(trial, bonuses, effort));
            double excessOfPriced = IntStream.range(0, trial.length)
                    .filter(worker -> trial[worker] > 0)
                    .mapToDouble(worker -> excess[worker])
                    .sum();
            if (excessOfPriced > 0) {
                tooCheap = discount;
            } else {
                tooDear = discount;
            }
        }
        prices = discounted(bestValues, (tooDear + tooCheap) / 2);
    }

    /**
     * Adjusts each worker's price by the subgradient method: it rises if several tasks want the worker, and falls if
     * none does. The steps shrink from stage to stage on a fixed schedule.
     *
     * @param bonuses what a guarantee is worth to each task
     */
    public void adjust(double[] bonuses, double firstStep, double lastStep, int mostRounds, Effort effort) {
        for (int stage = 0; stage < STAGES; stage++) {
            double step = firstStep * Math.pow(lastStep / firstStep, stage / (STAGES - 1.0));
            effort.phase(1.0 / (STAGES - stage), Long.MAX_VALUE, part -> {
                boolean moved = true;
                for (int round = 0; moved && round < mostRounds / STAGES && !part.exhausted(); round++) {
                    double[] before = prices;
                    prices = stepped(subgradient(solveSubproblems(prices, bonuses, part)), step);
                    moved = !Arrays.equals(prices, before);
                }
            });
        }
    }

    private double[] stepped(double[] excess, double step) {
        double[] moved = new double[prices.length];
        Arrays.setAll(moved, worker -> {
            double damped = excess[worker] > 0 ? Math.pow(excess[worker], EXCESS_EXPONENT) : excess[worker];
            return Math.max(0, prices[worker] + step * damped);
        });
        return moved;
    }

    private List<TaskCrew> solveSubproblems(double[] at, double[] bonuses, Effort effort) {
        TaskCrew[] crews = new TaskCrew[subproblems.size()];
        effort.forEach(
                crews.length,
                (lane, task) -> crews[task] =
                        subproblems.get(task).solve(at, noneTaken, bonuses[task], SUBPROBLEM_ITERATIONS, lane));
        return List.of(crews);
    }

    /** The excess demand for each worker: the number of crews that want it, less one. */
    private double[] subgradient(List<TaskCrew> crews) {
        double[] excess = new double[prices.length];
        Arrays.fill(excess, -1);
        crews.forEach(crew -> Arrays.stream(crew.members()).forEach(member -> excess[member.worker()]++));
        return excess;
    }

    private static double[] discounted(double[] values, double discount) {
        return Arrays.stream(values).map(value -> Math.max(0, value - discount)).toArray();
    }
}
