package io.crewcast.engine.contracts;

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

/** GP_SCA on the paper's problem P4, whose risk limits are Markov's inequality. Rounding uses the true limits. */
final class GpScaPlanner {
    private final Instance instance;
    private final List<CrewSubproblem> recruiters;
    private final Candidate[] terms;

    GpScaPlanner(Instance instance, List<CrewSubproblem> recruiters) {
        this.instance = instance;
        this.recruiters = recruiters;
        this.terms = instance.terms();
    }

    /** Returns notes on what it had to ease. */
    List<String> run(Incumbent incumbent, SplittableRandom random, Effort effort) {
        List<String> notes = new ArrayList<>();
        double[] shares = new double[terms.length];
        effort.phase(
                0.7, Long.MAX_VALUE, part -> System.arraycopy(solve(notes, random, part), 0, shares, 0, shares.length));
        incumbent.offer(rounded(shares, effort));
        return notes;
    }

    private double[] solve(List<String> notes, SplittableRandom random, Effort effort) {
        if (instance.needs().stream().allMatch(GpScaPlanner::strictBudgetCouldDo)) {
            GpSca strict = program(Demand::maxOverrunRisk);
            double[] shares = strict.solve(random, effort);
            if (strict.feasible() || effort.exhausted()) {
                return shares;
            }
        }
        notes.add(
                "The paper's budget constraint (C7)' admits no solution, so it was eased to: mean pay within the budget.");
        return program(demand -> 1).solve(random, effort);
    }

    /** Even the best quality for money, bought without limit, may not reach the floor on the strict budget. */
    private static boolean strictBudgetCouldDo(TaskCandidates need) {
        double bestRate = Arrays.stream(need.terms())
                .mapToDouble(term -> term.delivery().mean() / (term.cents() + 1e-9))
                .max()
                .orElse(0);
        Demand demand = need.demand();
        return bestRate * demand.maxOverrunRisk() * (double) demand.payLimit().cents() >= floor(demand);
    }

    private static double floor(Demand demand) {
        return (1 - demand.maxShortfallRisk()) * demand.target();
    }

    private GpSca program(ToDoubleFunction<Demand> budgetShare) {
        List<Row> atMost = new ArrayList<>();
        List<Row> atLeast = new ArrayList<>();
        for (int[] open : instance.byWorker(terms)) {
            Row once = Row.of(open, option -> 1, 1);
            atMost.add(once);
            if (terms[open[0]].held()) {
                atLeast.add(once);
            }
        }
        int first = 0;
        for (TaskCandidates need : instance.needs()) {
            int[] open = IntStream.range(first, first + need.terms().length).toArray();
            first += open.length;
            double budget = budgetShare.applyAsDouble(need.demand())
                    * (double) need.demand().payLimit().cents();
            atMost.add(Row.of(open, option -> terms[option].attendance() * terms[option].cents(), budget));
            atLeast.add(Row.of(
                    open,
                    option -> terms[option].attendance()
                            * terms[option].delivery().mean(),
                    floor(need.demand())));
        }
        return new GpSca(Arrays.stream(terms).mapToDouble(Candidate::value).toArray(), atMost, atLeast);
    }

    /** Takes the contracts that keep to the overrun limit, the largest share first, while they serve the objective. */
    private Plan rounded(double[] shares, Effort effort) {
        Plan roster =
                new Plan(instance, recruiters.stream().map(CrewSubproblem::core).toList());
        for (int option : Ranking.descending(shares.length, option -> shares[option])) {
            Candidate term = terms[option];
            TaskCrew team = roster.team(term.task());
            if (roster.taskOf(term.worker()) == Plan.FREE
                    && (instance.maximises() || !team.guaranteed())
                    && !effort.exhausted()) {
                ChanceConstraints judge = recruiters.get(term.task()).judge();
                Candidate[] crew = Arrays.copyOf(team.terms(), team.terms().length + 1);
                crew[crew.length - 1] = term;
                if (judge.affordable(crew, crew.length, effort)) {
                    roster.replace(term.task(), TaskCrew.of(crew, judge.covered(crew, crew.length, effort)));
                }
            }
        }
        for (int task = 0; task < recruiters.size(); task++) {
            if (!instance.maximises() && !roster.team(task).guaranteed()) {
                roster.replace(task, recruiters.get(task).core());
            }
        }
        return roster;
    }
}
