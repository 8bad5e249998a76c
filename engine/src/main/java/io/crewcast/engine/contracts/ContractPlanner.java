package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.solve.classic.Exhaustive;
import io.crewcast.engine.solve.classic.Stochastic;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Plans contracts. Whichever method finds the crews, the exact evaluator has the last word on every risk. */
public final class ContractPlanner {
    private ContractPlanner() {}

    public static ContractPlan plan(ContractProblem problem, Method method, Limits limits) {
        return plan(problem, method, limits, progress -> {});
    }

    /** The listener hears of each better plan or bound, on the calling thread. */
    public static ContractPlan plan(
            ContractProblem problem, Method method, Limits limits, Consumer<Progress> listener) {
        Effort effort = new Effort(limits);
        Instance instance = Instance.of(problem);
        SplittableRandom random = new SplittableRandom(limits.seed());
        List<CrewSubproblem> recruiters = instance.needs().stream()
                .map(need -> new CrewSubproblem(instance, need, random.split(), effort))
                .toList();
        Plan held =
                new Plan(instance, recruiters.stream().map(CrewSubproblem::core).toList());
        Incumbent incumbent = new Incumbent(instance, held, listener);
        effort.reserve(limits.time().toNanos() / 40);

        PlanReport.reserveTime(instance, effort);
        List<String> notes = new ArrayList<>();
        switch (method) {
            case AUTO -> new AutoPlanner(instance, recruiters, incumbent, random).run(effort);
            case EXHAUSTIVE -> {
                if (Exhaustive.search(new EnumerationPlanner(instance, recruiters, incumbent, false), effort)) {
                    incumbent.proveBest();
                }
            }
            case STOCHASTIC ->
                Stochastic.search(new EnumerationPlanner(instance, recruiters, incumbent, true), random, effort);
            case GP_SCA -> notes.addAll(new GpScaPlanner(instance, recruiters).run(incumbent, random, effort));
        }

        PlanReport report = new PlanReport(instance, recruiters, incumbent.roster());
        List<TaskOutlook> outlooks = report.outlooks(effort);
        Progress reached = incumbent.progress();
        Status status =
                !incumbent.guaranteesAll() ? Status.PARTIAL : incumbent.proven() ? Status.OPTIMAL : Status.FEASIBLE;
        return new ContractPlan(
                status,
                method,
                reached.objective(),
                reached.bound(),
                effort.elapsedMillis(),
                report.contracts(),
                outlooks,
                notes);
    }
}
