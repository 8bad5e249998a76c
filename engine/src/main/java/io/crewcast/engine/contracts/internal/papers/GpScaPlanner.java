package io.crewcast.engine.contracts.internal.papers;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import io.crewcast.engine.solve.classic.GpSca;
import io.crewcast.engine.solve.classic.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The GP_SCA method. It solves the paper's problem P4, in which contracts may be fractional and Markov's inequality
 * turns each risk limit into a limit on a mean. It then rounds the solution, under the true risk limits.
 */
public final class GpScaPlanner {
    /** The rest of the effort is kept for the rounding, without which there is no plan. */
    private static final double RELAXATION_SHARE = 0.7;

    /** Keeps an unpaid candidate from dividing by zero. */
    private static final double TINY_PAY = 1e-9;

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final Candidate[] candidates;
    private final List<String> notes = new ArrayList<>();

    /** Offers the incumbent one plan, and returns notes on any constraint that it had to ease. */
    public static List<String> run(
            Instance instance,
            List<CrewSubproblem> subproblems,
            Incumbent incumbent,
            SplittableRandom random,
            Effort effort) {
        GpScaPlanner planner = new GpScaPlanner(instance, subproblems);
        double[] fractions = new double[planner.candidates.length];
        effort.phase(
                RELAXATION_SHARE,
                Long.MAX_VALUE,
                part -> System.arraycopy(planner.solveRelaxation(random, part), 0, fractions, 0, fractions.length));
        incumbent.offer(planner.round(fractions, effort));
        return planner.notes;
    }

    private GpScaPlanner(Instance instance, List<CrewSubproblem> subproblems) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.candidates = instance.candidates();
    }

    /**
     * The paper limits mean pay to the pay limit times the overrun risk. Where that fails, the whole limit is allowed.
     */
    private double[] solveRelaxation(SplittableRandom random, Effort effort) {
        if (instance.tasks().stream().allMatch(GpScaPlanner::strictBudgetMaySuffice)) {
            GpSca strict = relaxation(Demand::maxOverrunRisk);
            double[] fractions = strict.solve(random, effort);
            if (strict.feasible() || effort.exhausted()) {
                return fractions;
            }
        }
        notes.add(
                "The paper's budget constraint (C7)' admits no solution, so it was eased to: mean pay within the budget.");
        return relaxation(demand -> 1).solve(random, effort);
    }

    /** Whether the paper's budget would buy enough quality if it were all spent at the best rate of any candidate. */
    private static boolean strictBudgetMaySuffice(TaskCandidates task) {
        double bestRate = Arrays.stream(task.candidates())
                .mapToDouble(candidate -> candidate.delivery().mean() / (candidate.payCents() + TINY_PAY))
                .max()
                .orElse(0);
        Demand demand = task.demand();
        return bestRate * demand.maxOverrunRisk() * (double) demand.payLimit().cents() >= leastMeanQuality(demand);
    }

    /** The paper's constraint (C1)', which is necessary for the shortfall limit, but not sufficient. */
    private static double leastMeanQuality(Demand demand) {
        return (1 - demand.maxShortfallRisk()) * demand.target();
    }

    private GpSca relaxation(ToDoubleFunction<Demand> shareOfPayLimit) {
        List<Row> atMost = new ArrayList<>();
        List<Row> atLeast = new ArrayList<>();
        for (int[] own : instance.positionsByWorker(candidates)) {
            Row oneContract = Row.of(own, c -> 1, 1);
            atMost.add(oneContract);
            if (candidates[own[0]].mandatory()) {
                atLeast.add(oneContract);
            }
        }
        int first = 0;
        for (TaskCandidates task : instance.tasks()) {
            int[] own = IntStream.range(first, first + task.candidates().length).toArray();
            first += own.length;
            double mostMeanPay = shareOfPayLimit.applyAsDouble(task.demand())
                    * (double) task.demand().payLimit().cents();
            atMost.add(Row.of(own, c -> candidates[c].attendance() * candidates[c].payCents(), mostMeanPay));
            atLeast.add(Row.of(own, c -> candidates[c].expectedQuality(), leastMeanQuality(task.demand())));
        }
        return new GpSca(Arrays.stream(candidates).mapToDouble(Candidate::value).toArray(), atMost, atLeast);
    }

    /**
     * Takes candidates from the largest fraction down, as far as the overrun limits allow. When pay is minimised, a
     * task stops hiring once it is guaranteed, and gives up its new contracts if it never is.
     */
    private Plan round(double[] fractions, Effort effort) {
        Plan plan = CrewSubproblem.mandatoryPlan(instance, subproblems);
        for (int c : Ranking.descending(fractions.length, i -> fractions[i])) {
            Candidate candidate = candidates[c];
            if (plan.taskOf(candidate.worker()) == Plan.NO_TASK
                    && (instance.maximisesQuality()
                            || !plan.crew(candidate.task()).guaranteed())
                    && !effort.exhausted()) {
                addIfAffordable(candidate, plan, effort);
            }
        }
        for (int task = 0; task < subproblems.size(); task++) {
            if (!instance.maximisesQuality() && !plan.crew(task).guaranteed()) {
                plan.replace(task, subproblems.get(task).mandatoryCrew());
            }
        }
        return plan;
    }

    private void addIfAffordable(Candidate candidate, Plan plan, Effort effort) {
        ChanceConstraints constraints = subproblems.get(candidate.task()).constraints();
        Candidate[] members = plan.crew(candidate.task()).members();
        Candidate[] crew = Arrays.copyOf(members, members.length + 1);
        crew[members.length] = candidate;
        if (constraints.meetsOverrunLimit(crew, crew.length, effort)) {
            plan.replace(
                    candidate.task(), TaskCrew.of(crew, constraints.meetsShortfallLimit(crew, crew.length, effort)));
        }
    }
}
