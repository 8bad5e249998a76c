package io.crewcast.engine.allocation;

import io.crewcast.engine.allocation.AllocationPlan.Load;
import io.crewcast.engine.allocation.AllocationProblem.Chore;
import io.crewcast.engine.allocation.AllocationProblem.Performer;
import io.crewcast.engine.assignment.Assigned;
import io.crewcast.engine.assignment.Assigner;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tasks are the items of an assignment problem, and workers are its bins. */
public final class AllocationSolver {
    private AllocationSolver() {}

    public static AllocationPlan solve(AllocationProblem problem, AllocationMethod method, Limits limits) {
        Effort effort = new Effort(limits);
        Optional<String> obstacle = obstacle(problem);
        if (obstacle.isPresent()) {
            return none(Status.INFEASIBLE, method, effort, obstacle.get());
        }
        if (method != AllocationMethod.AUTO && method != AllocationMethod.CP_SAT) {
            return RulesOfThumb.allocate(problem, method, new SplittableRandom(limits.seed()))
                    .map(owners -> plan(problem, owners, Status.FEASIBLE, method, null, effort))
                    .orElseGet(() -> none(
                            Status.UNKNOWN,
                            method,
                            effort,
                            "This rule leaves a task with no room anywhere. AUTO may find room."));
        }
        Assigned<Integer> best = assigner(problem).solve(Method.valueOf(method.name()), limits);
        if (!best.status().hasAnswer()) {
            return none(
                    best.status(),
                    method,
                    effort,
                    best.status() == Status.INFEASIBLE
                            ? "The efforts that are due cannot be packed into the workers' capacities."
                            : "No way to pack the efforts into the capacities was found in the time allowed.");
        }
        return plan(
                problem,
                best.chosen().stream().mapToInt(Integer::intValue).toArray(),
                best.status(),
                method,
                best.bound(),
                effort);
    }

    private static Assigner<Integer> assigner(AllocationProblem problem) {
        Assigner<Integer> assigner = Assigner.maximising();
        int[] bins = Arrays.stream(problem.capacities()).mapToInt(assigner::bin).toArray();
        for (Chore task : problem.tasks()) {
            int item = assigner.item(true);
            for (int worker = 0; worker < bins.length; worker++) {
                assigner.option(
                        item,
                        bins[worker],
                        problem.workers().get(worker).model().gain(task.bundle()),
                        task.effortDue(),
                        worker);
            }
        }
        return assigner;
    }

    private static Optional<String> obstacle(AllocationProblem problem) {
        DoubleSummaryStatistics room = Arrays.stream(problem.capacities()).summaryStatistics();
        for (Chore task : problem.tasks()) {
            if (task.effortDue() > room.getMax()) {
                return Optional.of("Task %s needs an effort of %s, for which no worker has the capacity."
                        .formatted(task.id(), task.effortDue()));
            }
        }
        return problem.effortDue() > room.getSum() * (1 + 1e-12)
                ? Optional.of("An effort of %s is due, but the capacities add up to %s."
                        .formatted(problem.effortDue(), room.getSum()))
                : Optional.empty();
    }

    private static AllocationPlan plan(
            AllocationProblem problem,
            int[] owners,
            Status status,
            AllocationMethod method,
            @Nullable Double gainBound,
            Effort effort) {
        List<Load> loads = new ArrayList<>();
        double idle = 0;
        for (Performer worker : problem.workers()) {
            List<Chore> own = IntStream.range(0, owners.length)
                    .filter(task -> owners[task] == loads.size())
                    .mapToObj(problem.tasks()::get)
                    .toList();
            Bundle bundle = own.stream().map(Chore::bundle).reduce(Bundle.EMPTY, Bundle::plus);
            loads.add(new Load(
                    worker.id(),
                    own.stream().map(Chore::id).toList(),
                    own.stream().mapToDouble(Chore::effortDue).sum(),
                    worker.model().predict(bundle, worker.reputation())));
            idle += worker.model().predict(Bundle.EMPTY, worker.reputation());
        }
        double outcome = loads.stream().mapToDouble(Load::predictedOutcome).sum();
        return new AllocationPlan(
                status,
                method,
                outcome,
                gainBound == null ? null : Math.max(outcome, gainBound + idle),
                effort.elapsedMillis(),
                loads,
                List.of());
    }

    private static AllocationPlan none(Status status, AllocationMethod method, Effort effort, String why) {
        return new AllocationPlan(status, method, null, null, effort.elapsedMillis(), List.of(), List.of(why));
    }
}
