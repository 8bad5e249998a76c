package io.crewcast.engine.contracts.internal;

import io.crewcast.engine.contracts.internal.bound.LagrangianBound;
import io.crewcast.engine.contracts.internal.exact.SubsetDynamicProgram;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.Auction;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.contracts.internal.search.GreedyConstruction;
import io.crewcast.engine.contracts.internal.search.LagrangianPrices;
import io.crewcast.engine.contracts.internal.search.LargeNeighbourhoodSearch;
import io.crewcast.engine.contracts.internal.search.MasterProblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.internal.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * The AUTO method. {@link #run} lists its steps. Each step after the first plan gets a share of the effort that is left
 * when it starts, and passes on what it does not use. Any step can be cut short, because the incumbent is always a
 * confirmed plan.
 *
 * <p>It is also the CP_SAT method, which always has the {@link MasterProblem} among its steps. AUTO has it where it pays.
 */
public final class AutoPlanner {
    /** The price level is a single number, so it gets the smallest share. */
    private static final double PRICE_LEVEL_SHARE = 0.1;

    /** The first prices only have to guide the auction, which moves them further itself. */
    private static final double PRICES_SHARE = 0.2;

    /** Enough for a good plan to come early, while most of the effort remains for the bound and the last search. */
    private static final double AUCTION_SHARE = 0.3;

    /** The exact method ends the planning if it finishes, and yields nothing if not, so it gets most of the effort. */
    private static final double EXACT_SHARE = 0.8;

    /** Better prices tighten the bound, but take effort from proving it. */
    private static final double BOUND_PRICES_SHARE = 0.2;

    /** The bound may take more than half, but must leave something for the last search, unless that has stalled. */
    private static final double BOUND_SHARE = 0.6;

    /** Before the master problem, the search gets this share to find crews for it to combine. */
    private static final double COLUMN_SEARCH_SHARE = 0.4;

    /** The master problem leaves a little for the search to improve its plan. */
    private static final double MASTER_SHARE = 0.8;

    private static final double ALL_THAT_IS_LEFT = 1;

    /** Each round solves every subproblem, so more rounds give better prices but delay the auction. */
    private static final int PRICE_ROUNDS = 100;

    /** Fewer rounds, where they are slow (large crews) or hardly matter (the exact method follows). */
    private static final int ROUGH_PRICE_ROUNDS = 30;

    /** Any error in the prices loosens the bound, so its prices get more rounds than those for the auction. */
    private static final int BOUND_PRICE_ROUNDS = 300;

    // In typical values. The first steps let a price reach a worker's whole value, and the last only settle it.
    private static final double FIRST_PRICE_STEP = 0.04;
    private static final double LAST_PRICE_STEP = 0.003;

    // The bound's prices start from those. Each price is left up to a step out, so their steps end ten times smaller.
    private static final double FIRST_BOUND_PRICE_STEP = 0.006;
    private static final double LAST_BOUND_PRICE_STEP = 0.0003;

    /** In typical values. The step is small, because the auction starts from prices that are nearly balanced. */
    private static final double AUCTION_PRICE_STEP = 0.004;

    /** More rounds before each award resolve more contests, but every open task bids in each. */
    private static final int AUCTION_ROUNDS_PER_AWARD = 5;

    /** A replacement is made once and goes straight into the plan, so it gets a longer local search than a bid. */
    private static final int REPLACEMENT_ITERATIONS = 4;

    /** A guarantee is worth this many large crews: enough to come first, without swamping the values in the prices. */
    private static final int CREWS_PER_GUARANTEE = 3;

    /** A large crew is this much larger than any in the first plan, whose crews may be small or empty. */
    private static final int CREW_SIZE_ALLOWANCE = 2;

    /** Priorities scale the bonus by at most this factor, so that an extreme one does not swamp the prices either. */
    private static final double MOST_PRIORITY_RATIO = 1000;

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final Incumbent incumbent;
    private final Effort effort;
    private final double typicalValue;
    private final double[] bonuses;
    private final LagrangianPrices prices;
    private final LargeNeighbourhoodSearch search;
    private final LagrangianBound bound;
    private final boolean smallEnoughForExact;
    private final boolean roughPrices;
    private final List<String> notes = new ArrayList<>();

    /**
     * Improves the incumbent, and proves a bound on it, until there is no more to gain or no effort left.
     *
     * @param method AUTO or CP_SAT
     * @return notes for the plan
     */
    public static List<String> run(
            Instance instance,
            List<CrewSubproblem> subproblems,
            Incumbent incumbent,
            Method method,
            Limits limits,
            SplittableRandom random,
            Effort effort) {
        if (subproblems.isEmpty()) {
            incumbent.markOptimal();
            return List.of();
        }
        GreedyConstruction.run(instance, subproblems, incumbent, effort);

        AutoPlanner planner = new AutoPlanner(instance, subproblems, incumbent, random, effort);
        planner.proveTrivialBound();
        planner.priceWorkers();
        planner.auctionAllTasksAndImprove();
        planner.solveExactlyIfSmall();
        boolean withMaster = planner.loadOrToolsIfWanted(method, limits);
        planner.proveBound(withMaster);
        if (withMaster) {
            planner.recombineCrews(limits.seed());
        }
        planner.improveIncumbent();
        planner.proveBoundAgainIfDropped();
        return planner.notes;
    }

    /** The incumbent must be the greedy plan by now, because the sizes of its crews set up the later steps. */
    private AutoPlanner(
            Instance instance,
            List<CrewSubproblem> subproblems,
            Incumbent incumbent,
            SplittableRandom random,
            Effort effort) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.incumbent = incumbent;
        this.effort = effort;
        typicalValue = instance.typicalValue();
        bonuses = guaranteeBonuses(instance, incumbent.plan(), typicalValue);
        prices = new LagrangianPrices(subproblems, instance.workers().size());
        search = new LargeNeighbourhoodSearch(instance, subproblems, bonuses, incumbent, random);
        bound = new LagrangianBound(instance, subproblems, incumbent);
        smallEnoughForExact = SubsetDynamicProgram.appliesTo(instance);
        roughPrices = smallEnoughForExact || incumbent.plan().hasLargeCrews();
    }

    private void proveTrivialBound() {
        bound.proveTrivially();
    }

    private void priceWorkers() {
        int rounds = roughPrices ? ROUGH_PRICE_ROUNDS : PRICE_ROUNDS;
        step(PRICE_LEVEL_SHARE, part -> prices.findLevel(instance.bestValueByWorker(), bonuses, part));
        step(PRICES_SHARE, part -> adjustPrices(bonuses, FIRST_PRICE_STEP, LAST_PRICE_STEP, rounds, part));
    }

    private void adjustPrices(double[] worth, double firstStep, double lastStep, int rounds, Effort part) {
        prices.adjust(worth, firstStep * typicalValue, lastStep * typicalValue, rounds, part);
    }

    private void auctionAllTasksAndImprove() {
        step(AUCTION_SHARE, part -> {
            Optional<TaskCrew[]> awarded = Auction.ofAllTasks(subproblems, bonuses, prices.current(), part)
                    .run(AUCTION_PRICE_STEP * typicalValue, AUCTION_ROUNDS_PER_AWARD);
            if (awarded.isPresent()) {
                Plan plan = confirmOrReplace(awarded.get(), part);
                incumbent.offer(plan);
                if (!smallEnoughForExact) {
                    search.run(plan, prices.current(), part);
                }
            }
        });
    }

    private void solveExactlyIfSmall() {
        if (smallEnoughForExact) {
            step(EXACT_SHARE, new SubsetDynamicProgram(instance, subproblems, incumbent)::run);
        }
    }

    /** Loading cannot be cut short, so it is done while much time is left. AUTO can do without OR-Tools, and says so. */
    private boolean loadOrToolsIfWanted(Method method, Limits limits) {
        if (incumbent.isOptimal() || effort.exhausted()) {
            return false;
        }
        if (method == Method.CP_SAT) {
            OrTools.load();
            return true;
        }
        if (smallEnoughForExact || !MasterProblem.paysOff(incumbent.plan(), limits)) {
            return false;
        }
        try {
            OrTools.load();
            return true;
        } catch (IllegalStateException unavailable) {
            notes.add("The search left out one step, so the plan may be slightly worse. " + unavailable.getMessage());
            return false;
        }
    }

    /** The bound is for plans with the incumbent's guarantees, so the prices are first adjusted to those. */
    private void proveBound(boolean withMaster) {
        int rounds = roughPrices ? ROUGH_PRICE_ROUNDS : BOUND_PRICE_ROUNDS;
        double[] fixing = bound.bonusesFixingGuarantees();
        step(
                BOUND_PRICES_SHARE,
                part -> adjustPrices(fixing, FIRST_BOUND_PRICE_STEP, LAST_BOUND_PRICE_STEP, rounds, part));
        double share = search.stalled() && !withMaster ? ALL_THAT_IS_LEFT : BOUND_SHARE;
        step(share, part -> bound.prove(prices.current(), part));
    }

    private void recombineCrews(long seed) {
        MasterProblem master = new MasterProblem(instance, subproblems, bonuses, incumbent);
        step(COLUMN_SEARCH_SHARE, part -> search.run(incumbent.plan(), prices.current(), part));
        step(MASTER_SHARE, part -> master.solve(prices.current(), seed, part));
    }

    private void improveIncumbent() {
        step(ALL_THAT_IS_LEFT, part -> search.run(incumbent.plan(), prices.current(), part));
    }

    /** The incumbent drops its bound when the search changes which tasks are guaranteed. */
    private void proveBoundAgainIfDropped() {
        if (!incumbent.hasBound()) {
            bound.proveTrivially();
            step(ALL_THAT_IS_LEFT, part -> bound.prove(prices.current(), part));
        }
    }

    private void step(double share, Consumer<Effort> step) {
        if (!incumbent.isOptimal() && !effort.exhausted()) {
            effort.phase(share, Long.MAX_VALUE, step);
        }
    }

    /** Makes a plan of the crews, replacing each one that fails its confirmation. */
    private Plan confirmOrReplace(TaskCrew[] crews, Effort part) {
        double[] zeroPrices = new double[instance.workers().size()];
        Plan plan = new Plan(instance, List.of(crews));
        for (int task = 0; task < crews.length; task++) {
            CrewSubproblem subproblem = subproblems.get(task);
            if (!subproblem.confirm(crews[task], part)) {
                TaskCrew replacement = subproblem.solveConfirmed(
                        zeroPrices,
                        plan.takenOutside(task),
                        CrewSubproblem.GUARANTEE_FIRST,
                        REPLACEMENT_ITERATIONS,
                        part);
                plan.replace(task, replacement);
            }
        }
        return plan;
    }

    /** What a guarantee is worth to each task in units of value, so that prices can weigh the one against the other. */
    private static double[] guaranteeBonuses(Instance instance, Plan first, double typicalValue) {
        int largestCrew = first.crews().stream().mapToInt(TaskCrew::size).max().orElse(0);
        double leastBonus = CREWS_PER_GUARANTEE * (CREW_SIZE_ALLOWANCE + largestCrew) * typicalValue;
        double[] priorities =
                instance.tasks().stream().mapToDouble(TaskCandidates::priority).toArray();
        double lowest = Arrays.stream(priorities).min().orElse(1);
        return Arrays.stream(priorities)
                .map(priority -> leastBonus * Math.min(MOST_PRIORITY_RATIO, priority / lowest))
                .toArray();
    }
}
