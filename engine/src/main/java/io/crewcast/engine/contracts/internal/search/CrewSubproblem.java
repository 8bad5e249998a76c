package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.solve.Effort;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One task's Lagrangian subproblem: at given prices for workers, find the crew with the highest reduced value. It is
 * solved heuristically, by iterated local search from the best crew in its {@link CrewPool}, so the answer tends to
 * improve from call to call. Not thread-safe.
 */
public final class CrewSubproblem {
    /** A bonus for the guarantee that no difference in reduced value outweighs. */
    public static final double GUARANTEE_FIRST = 1e30;

    /** One iteration in this many builds a crew from scratch, to reach crews that small changes to the best do not. */
    private static final int RESTART_ONE_IN = 3;

    /** A guarantee that costs less than this share of its bonus is clearly worth keeping, so no iteration drops it. */
    private static final double CHEAP_GUARANTEE_SHARE = 0.5;

    /** A smaller lead may be rounding, and does not displace the best crew. */
    private static final double LEAST_LEAD = 1e-12;

    private final TaskCandidates task;
    private final ChanceConstraints constraints;
    private final boolean hiresWithoutGuarantee;
    private final SplittableRandom random;
    private final TaskCrew mandatoryCrew;
    private final boolean alreadyOverruns;
    private final CrewPool pool;

    public CrewSubproblem(Instance instance, TaskCandidates task, SplittableRandom random, Effort effort) {
        this.task = task;
        this.constraints = new ChanceConstraints(task.demand(), instance.scenarios());
        this.hiresWithoutGuarantee = instance.maximisesQuality();
        this.random = random;
        Candidate[] mandatory = task.mandatory();
        alreadyOverruns = !constraints.meetsOverrunLimit(mandatory, mandatory.length, effort);
        mandatoryCrew = TaskCrew.of(
                mandatory, !alreadyOverruns && constraints.meetsShortfallLimit(mandatory, mandatory.length, effort));
        pool = new CrewPool(mandatoryCrew);
    }

    /** The plan with only the signed and pinned workers, from which every method starts. */
    public static Plan mandatoryPlan(Instance instance, List<CrewSubproblem> subproblems) {
        return new Plan(
                instance,
                subproblems.stream().map(CrewSubproblem::mandatoryCrew).toList());
    }

    public TaskCandidates task() {
        return task;
    }

    public ChanceConstraints constraints() {
        return constraints;
    }

    /** The crew of only the signed and pinned workers. */
    public TaskCrew mandatoryCrew() {
        return mandatoryCrew;
    }

    /** Whether signed contracts alone break the overrun limit, so that nobody may be added. */
    public boolean alreadyOverruns() {
        return alreadyOverruns;
    }

    /**
     * Returns the best crew that it finds among the workers who are not taken. Its risks may rest on estimates.
     *
     * @param bonus what a guarantee adds to a crew's reduced value
     * @param iterations how many more crews to try after the first; with 0, local search does not improve that one
     */
    public TaskCrew solve(double[] prices, boolean[] taken, double bonus, int iterations, Effort effort) {
        if (alreadyOverruns) {
            return mandatoryCrew;
        }
        TaskCrew best = pool.best(prices, taken, bonus, effort);
        AvailableCandidates available = new AvailableCandidates(task, prices, taken, effort);
        GreedyOrders orders = new GreedyOrders(available, task.demand().target());
        CrewLocalSearch search = new CrewLocalSearch(constraints, available, effort);
        for (int iteration = 0; iteration <= iterations && !effort.exhausted(); iteration++) {
            boolean guarantee = aimsForGuarantee(iteration, best, prices, bonus);
            boolean restart =
                    (guarantee && !best.guaranteed()) || (iteration > 0 && random.nextInt(RESTART_ONE_IN) == 0);
            if (restart) {
                search.startFrom(task.mandatory());
                search.fill(
                        pool.isEmpty() && iteration == 0 ? orders.standard() : orders.randomised(random), guarantee);
            } else {
                search.startFrom(best.members());
                if (iteration > 0) {
                    search.perturb(random);
                    search.fill(orders.randomised(random), guarantee);
                }
            }
            if (guarantee && !search.seemsGuaranteed() && (best.guaranteed() || !repair(search, orders))) {
                continue;
            }
            if (iterations > 0) {
                search.improve(guarantee, random);
            }
            TaskCrew found = search.crew();
            if (lead(found, best, prices, bonus) > LEAST_LEAD && (found.guaranteed() || hiresWithoutGuarantee)) {
                best = found;
            }
        }
        pool.add(best, prices);
        return best;
    }

    /** Like {@link #solve}, but repeats until the crew is confirmed. */
    public TaskCrew solveConfirmed(double[] prices, boolean[] taken, double bonus, int iterations, Effort effort) {
        while (true) {
            TaskCrew crew = solve(prices, taken, bonus, iterations, effort);
            if (confirm(crew, effort)) {
                return crew;
            }
        }
    }

    /** Whether the crew truly meets the limits that the estimates said it meets. One that fails leaves the pool. */
    public boolean confirm(TaskCrew crew, Effort effort) {
        Candidate[] members = crew.members();
        boolean confirmed = crew.key() == mandatoryCrew.key()
                || (constraints.meetsOverrunLimit(members, members.length, effort)
                        && (!crew.guaranteed() || constraints.meetsShortfallLimit(members, members.length, effort)));
        if (!confirmed) {
            pool.remove(crew);
        }
        return confirmed;
    }

    /** Adds a crew that was found elsewhere to the pool, so that later calls can start from it. */
    public void remember(TaskCrew crew, double[] prices) {
        pool.add(crew, prices);
    }

    /** The crews in the pool, which may not be confirmed yet. */
    List<TaskCrew> knownCrews() {
        return pool.all();
    }

    /** Where a crew with no guarantee may be the better choice, every second iteration looks for one of those. */
    private boolean aimsForGuarantee(int iteration, TaskCrew best, double[] prices, double bonus) {
        return bonus > 0
                && (iteration % 2 == 0
                        || !hiresWithoutGuarantee
                        || (best.guaranteed() && best.reducedValue(prices) > -CHEAP_GUARANTEE_SHARE * bonus));
    }

    /** Seeks a guarantee whatever the prices, half the time from a new crew that is chosen for a tight budget. */
    private boolean repair(CrewLocalSearch search, GreedyOrders orders) {
        if (random.nextBoolean()) {
            search.startFrom(task.mandatory());
            search.fill(orders.byQualityForPay(random), true);
        }
        return search.reduceShortfallRisk();
    }

    private static double lead(TaskCrew crew, TaskCrew other, double[] prices, double bonus) {
        return crew.reducedValue(prices)
                - other.reducedValue(prices)
                + bonus * Boolean.compare(crew.guaranteed(), other.guaranteed());
    }
}
