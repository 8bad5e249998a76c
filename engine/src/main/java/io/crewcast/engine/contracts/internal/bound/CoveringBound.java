package io.crewcast.engine.contracts.internal.bound;

import static io.crewcast.engine.contracts.internal.bound.Inequality.SAFETY_MARGIN;

import io.crewcast.engine.contracts.internal.bound.AdaptiveRiskTable.Option;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A proven lower bound on the cost of a crew that meets one task's shortfall limit, where no candidate has a negative
 * cost. It follows each level's deliveries and each scenario, and suits crews that are too large to enumerate.
 *
 * <p>An {@link AdaptiveRiskTable} bounds the risk for each budget in whole cells. What a cost has beyond its whole
 * cells is its <em>remainder</em>. Dropping the remainders would lose half a cell for each member, so they are relaxed
 * in the manner of Lagrange: each multiplies the risk by {@code exp(slope * remainder)}. A crew of so many cells, whose
 * remainders add up to R, then has a risk of at least {@code table * exp(-slope * R)} in each scenario. That holds for
 * any slopes, and is tightest for the rates at which spending lowers the logarithm of the risk. Not thread-safe.
 *
 * <p>The bound is looser where qualities differ widely, as the table picks whichever worker just fills what is missing.
 */
public final class CoveringBound {
    /**
     * @param steps in the highest delivery
     * @param remainderShare the most that a crew's remainders may add up to, as a share of the highest budget. A slope
     *     is a tangent, which lies further from the risk the more of the cost it has to stand for
     */
    private record Resolution(int steps, double remainderShare) {}

    /** The first mainly measures the slopes. A finer one than the last would gain about 1%, for four times the work. */
    private static final List<Resolution> RESOLUTIONS =
            List.of(new Resolution(8, 0.4), new Resolution(16, 0.15), new Resolution(40, 0.15));

    /** The search for enough budgets starts here, as fewer would save little and measure the slopes poorly. */
    private static final int FEWEST_BUDGETS = 48;

    /** That search grows by this factor: a larger one needs fewer tries, but overshoots more. */
    private static final double BUDGETS_GROWTH = 1.25;

    /** A larger table, at 8 bytes an entry, is not made. */
    private static final long MOST_ENTRIES = 4_000_000;

    /** Nor is one that would take more work than this, which is about two seconds. */
    private static final long MOST_WORK = 500_000_000;

    // The work charged, so that a work limit roughly follows running time. The table's loops are vectorised.
    private static final long OPERATIONS_PER_WORK = 20;
    private static final long PASSES_BESIDES_CONVOLUTION = 6;

    /** Slopes are measured from this share of the budget that meets the limit, up to that: nearer is noisier, and further is flatter. */
    private static final double SLOPE_SPAN = 0.75;

    /** For each cell. A risk that drops to nothing has an infinite slope, which would make the penalties overflow. */
    private static final double STEEPEST_SLOPE = 1;

    /** For each highest delivery: about right for a target of a few workers. It only orders them, so any is valid. */
    private static final double CHERNOFF_TILT = 1.3;

    /** Halvings in the search for the least remainders: enough to make its error a billionth of their range. */
    private static final int BISECTIONS = 30;

    private final Candidate[] candidates;
    private final double target;

    /** The risk is the mean chance of delivering less than each of these. One task has only its target. */
    private final double[] thresholds;

    private final double mostRisk;
    private final double highestDelivery;
    private final double[] weights;
    private final int[][] workers;

    /** Each candidate's cost, less that of its worker's cheaper level if the worker is mandatory. */
    private final double[] costs;

    private final double mandatoryCost;
    private final double[] slopes;
    private int nextResolution;
    private double proven;

    /** @param reducedValues one for each candidate, none above zero: its cost is the opposite */
    CoveringBound(TaskCandidates task, List<Scenario> scenarios, double[] reducedValues) {
        this(task, scenarios, reducedValues, new double[] {task.demand().target()});
    }

    /** For a pool, posed as one task: its target is the highest threshold, and its limit is on the mean chance of missing one. */
    public CoveringBound(TaskCandidates task, List<Scenario> scenarios, double[] reducedValues, double[] thresholds) {
        this.thresholds = thresholds.clone();
        candidates = task.candidates();
        target = task.demand().target();
        mostRisk = (task.demand().maxShortfallRisk() + Crew.TOLERANCE) * (1 + SAFETY_MARGIN);
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        weights = scenarios.stream().mapToDouble(s -> s.weight() / total).toArray();
        slopes = new double[weights.length];
        highestDelivery = Arrays.stream(
                        task.map(candidate -> candidate.delivery().most()))
                .max()
                .orElse(0);
        workers = BranchAndBound.groupByWorker(candidates, reducedValues);
        costs = new double[candidates.length];
        double unavoidable = 0;
        for (int[] levels : workers) {
            double least = candidates[levels[0]].mandatory() ? -reducedValues[levels[0]] : 0;
            unavoidable += least;
            Arrays.stream(levels).forEach(c -> costs[c] = -reducedValues[c] - least);
        }
        // The table decides on the last worker first. So the doubtful ones go last, to be decided before much is known.
        Arrays.sort(workers, Comparator.comparingDouble(this::costPerHelp));
        mandatoryCost = unavoidable;
        proven = unavoidable;
    }

    public double proven() {
        return proven;
    }

    /**
     * Tries the next resolution, and returns whether there was one that it could afford and finish.
     *
     * @param knownCost of some crew that meets the limit, above which no budget matters
     */
    public boolean refine(double knownCost, Effort effort) {
        if (nextResolution == RESOLUTIONS.size() || knownCost <= proven) {
            return false;
        }
        Resolution resolution = RESOLUTIONS.get(nextResolution++);
        double step = step(resolution);
        double targetSteps = stepsTo(target, step);
        double entriesPerBudget = targetSteps * weights.length;
        double workPerBudget = Arrays.stream(candidates)
                .mapToDouble(candidate -> work(candidate, step, entriesPerBudget))
                .sum();
        double mostBudgets =
                Math.min(MOST_ENTRIES / entriesPerBudget, Math.min(MOST_WORK, effort.workLeft()) / workPerBudget);
        if (!(targetSteps >= 1)) {
            return false;
        }
        int budgets = enoughBudgets(knownCost - mandatoryCost, resolution, mostBudgets, effort);
        if (budgets > mostBudgets || effort.exhausted()) {
            return false;
        }
        double cell = (knownCost - mandatoryCost) / budgets;
        AdaptiveRiskTable table =
                new AdaptiveRiskTable(risksWithNobody((int) targetSteps, step), budgets, weights.length);
        for (int[] levels : workers) {
            if (effort.exhausted()) {
                return false;
            }
            List<Option> options = new ArrayList<>();
            for (int c : levels) {
                effort.spend((long) work(candidates[c], step, entriesPerBudget * budgets));
                if (costs[c] / cell < budgets) {
                    options.add(option(c, cell, step));
                }
            }
            table.add(options, candidates[levels[0]].mandatory());
        }
        double cost = leastCost(table, budgets, cell);
        proven = Math.max(proven, mandatoryCost + cost);
        measureSlopes(table, budgets, cell);
        return true;
    }

    /**
     * At the worker's better level. Help is what the worker takes off the logarithm of a Chernoff bound on the risk, so
     * it favours the reliable.
     */
    private double costPerHelp(int[] levels) {
        return Arrays.stream(levels)
                .mapToDouble(c -> {
                    double tilted =
                            Math.expm1(-CHERNOFF_TILT * candidates[c].delivery().mean() / highestDelivery);
                    return costs[c] / (SAFETY_MARGIN - Math.log1p(candidates[c].attendance() * tilted));
                })
                .min()
                .orElseThrow();
    }

    /** Where all deliveries are fixed multiples of a few steps, as when heads are counted, nothing needs rounding. */
    private double step(Resolution resolution) {
        return IntStream.range(1, resolution.steps)
                .mapToDouble(steps -> highestDelivery / steps)
                .filter(step -> Arrays.stream(candidates)
                        .map(Candidate::delivery)
                        .allMatch(delivery ->
                                delivery.least() == delivery.most() && Math.IEEEremainder(delivery.most(), step) == 0))
                .findFirst()
                .orElse(highestDelivery / resolution.steps);
    }

    private static double stepsTo(double quality, double step) {
        return Math.ceil((quality - SAFETY_MARGIN) / step - SAFETY_MARGIN);
    }

    /** For one step missing, two, and so on: the share of the thresholds that are then missed. */
    private double[] risksWithNobody(int targetSteps, double step) {
        return IntStream.rangeClosed(1, targetSteps)
                .mapToDouble(missing -> Arrays.stream(thresholds)
                                .filter(threshold -> stepsTo(threshold, step) > targetSteps - missing)
                                .count()
                        / (double) thresholds.length)
                .toArray();
    }

    private static double work(Candidate candidate, double step, double entries) {
        double spread = 1 + (candidate.delivery().most() - candidate.delivery().least()) / step;
        return entries * (spread + PASSES_BESIDES_CONVOLUTION) / OPERATIONS_PER_WORK;
    }

    /** Enough to make the remainders as small as the resolution asks. The search gives up beyond {@code most}. */
    private int enoughBudgets(double highest, Resolution resolution, double most, Effort effort) {
        int budgets = FEWEST_BUDGETS;
        while (budgets <= most && !effort.exhausted()) {
            effort.spend((long) budgets * candidates.length);
            double remainders = Arrays.stream(mostRemainders(budgets, highest / budgets))
                    .max()
                    .orElse(0);
            if (remainders <= resolution.remainderShare * highest) {
                break;
            }
            budgets = (int) (budgets * BUDGETS_GROWTH);
        }
        return budgets;
    }

    private Option option(int c, double cell, double step) {
        int cells = (int) (costs[c] / cell);
        double remainder = costs[c] - cells * cell;
        return new Option(
                cells,
                RoundedDelivery.of(candidates[c].member(), step),
                candidates[c].delivery().chances(),
                Arrays.stream(slopes).map(slope -> Math.exp(slope * remainder)).toArray());
    }

    /** Over every number of cells, the least cost at which the table allows the limit to be met. */
    private double leastCost(AdaptiveRiskTable table, int budgets, double cell) {
        double[] mostRemainders = mostRemainders(budgets, cell);
        double least = budgets * cell;
        for (int budget = 0; budget < budgets; budget++) {
            double tooLittle = 0;
            double enough = mostRemainders[budget];
            if (enough >= 0 && leastRisk(table, budget, enough) <= mostRisk) {
                for (int i = 0; i < BISECTIONS; i++) {
                    double middle = (tooLittle + enough) / 2;
                    if (leastRisk(table, budget, middle) <= mostRisk) {
                        enough = middle;
                    } else {
                        tooLittle = middle;
                    }
                }
                least = Math.min(least, budget * cell + tooLittle);
            }
        }
        return least;
    }

    private double leastRisk(AdaptiveRiskTable table, int budget, double remainders) {
        double risk = 0;
        for (int s = 0; s < weights.length; s++) {
            risk += weights[s] * table.risk(budget, s) * Math.exp(-slopes[s] * remainders);
        }
        return risk;
    }

    /** A knapsack: the most that the remainders of a crew of exactly so many cells add up to. Negative if none has. */
    private double[] mostRemainders(int budgets, double cell) {
        double[] most = new double[budgets];
        Arrays.fill(most, 1, budgets, Double.NEGATIVE_INFINITY);
        for (int[] levels : workers) {
            double[] without = most.clone();
            for (int c : levels) {
                int cells = (int) (costs[c] / cell);
                double remainder = Math.max(0, costs[c] - cells * cell);
                for (int budget = cells; budget < budgets; budget++) {
                    most[budget] = Math.max(most[budget], without[budget - cells] + remainder);
                }
            }
        }
        return most;
    }

    private void measureSlopes(AdaptiveRiskTable table, int budgets, double cell) {
        int budget = 0;
        while (budget < budgets - 1 && leastRisk(table, budget, 0) > mostRisk) {
            budget++;
        }
        int lower = (int) (SLOPE_SPAN * budget);
        for (int s = 0; s < slopes.length; s++) {
            double slope = Math.log(table.risk(lower, s) / table.risk(budget, s)) / ((budget - lower) * cell);
            slopes[s] = slope > 0 ? Math.min(slope, STEEPEST_SLOPE / cell) : 0;
        }
    }
}
