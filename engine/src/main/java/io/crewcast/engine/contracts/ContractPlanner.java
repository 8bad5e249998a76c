package io.crewcast.engine.contracts;

import io.crewcast.engine.contracts.internal.AutoPlanner;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.papers.EnumerationPlanner;
import io.crewcast.engine.contracts.internal.papers.GpScaPlanner;
import io.crewcast.engine.contracts.internal.report.PlanReport;
import io.crewcast.engine.contracts.internal.report.ReportingTime;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Plans contracts. Whichever method finds the crews, each risk that the plan reports comes from the exact evaluator. */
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
        List<CrewSubproblem> subproblems = instance.tasks().stream()
                .map(task -> new CrewSubproblem(instance, task, random.split(), effort))
                .toList();
        Incumbent incumbent = new Incumbent(instance, CrewSubproblem.mandatoryPlan(instance, subproblems), listener);
        ReportingTime.reserve(instance, limits.time(), effort);

        List<String> notes = new ArrayList<>();
        switch (method) {
            case AUTO, CP_SAT ->
                notes.addAll(AutoPlanner.run(instance, subproblems, incumbent, method, limits, random, effort));
            case EXHAUSTIVE -> EnumerationPlanner.exhaustive(instance, subproblems, incumbent, effort);
            case STOCHASTIC -> EnumerationPlanner.stochastic(instance, subproblems, incumbent, random, effort);
            case GP_SCA -> notes.addAll(GpScaPlanner.run(instance, subproblems, incumbent, random, effort));
        }

        PlanReport report = new PlanReport(instance, subproblems, incumbent.plan());
        List<TaskOutlook> outlooks = report.outlooks(effort);
        Progress reached = incumbent.progress();
        return new ContractPlan(
                status(incumbent),
                method,
                reached.objective(),
                reached.bound(),
                effort.elapsedMillis(),
                report.contracts(),
                outlooks,
                notes);
    }

    private static Status status(Incumbent incumbent) {
        if (!incumbent.guaranteesAll()) {
            return Status.PARTIAL;
        }
        return incumbent.isOptimal() ? Status.OPTIMAL : Status.FEASIBLE;
    }
}
