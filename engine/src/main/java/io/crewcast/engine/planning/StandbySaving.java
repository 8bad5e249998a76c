package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.pool.internal.PoolPlanner;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Simulation;
import io.crewcast.engine.risk.Distribution;
import io.crewcast.engine.risk.internal.Histogram;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Plans a crew that holds every round, at a site that sends spare workers home. */
record StandbySaving(SiteFacts facts, Wishes wishes, Availability availability) {

    /** A crew is seldom more than so many times what its task needs. */
    private static final int ROOM_TO_TRY = 4;

    ContractPlan plan(Limits limits, Consumer<Progress> listener) {
        if (facts.site().crew() != CrewKind.PER_TASK) {
            // The planner of pools simulates the saving itself.
            ContractPlan pool = PoolPlanner.plan(
                    new SitePool(facts, wishes, availability).pose(), wishes.method(), limits, listener);
            return counted(pool, pool.tasks());
        }
        ContractPlan strict = taskCrews(Set.of(), Draft.part(limits, 2), listener);
        Set<String> hopeful = strict.tasks().stream()
                .filter(task -> task.cause() == Cause.BUDGET && wishes.objective() == Objective.MIN_COST)
                .map(TaskOutlook::id)
                .collect(Collectors.toCollection(HashSet::new));
        for (int attempt = 0; attempt < 2 && !hopeful.isEmpty(); attempt++) {
            ContractPlan roomy = taskCrews(hopeful, Draft.part(limits, 4), listener);
            List<String> overrun = roomy.tasks().stream()
                    .filter(outlook -> hopeful.contains(outlook.id())
                            && outlook.overrunRisk() > task(outlook.id()).maxOverrunRisk())
                    .map(TaskOutlook::id)
                    .toList();
            if (overrun.isEmpty()) {
                return roomy;
            }
            overrun.forEach(hopeful::remove);
        }
        return strict;
    }

    /** Their search knows only full prices. So these tasks get larger budgets in it, and are then held against their true ones. */
    private ContractPlan taskCrews(Set<String> withRoom, Limits limits, Consumer<Progress> listener) {
        SiteFacts posed = facts.withTasks(facts.tasks().stream()
                .map(task -> withRoom.contains(task.id())
                        ? task.needing(task.qualityTarget(), task.budget().times(ROOM_TO_TRY))
                        : task)
                .toList());
        ContractPlan plan = new TaskCrews(posed, wishes, availability).plan(limits, listener);
        return counted(
                plan,
                plan.tasks().stream()
                        .map(outlook -> restated(
                                outlook,
                                crewOf(outlook.id(), plan),
                                withRoom.contains(outlook.id()) ? 1 : outlook.overrunRisk()))
                        .toList());
    }

    /** Every search minimises the pay at full price, so its bound says nothing of the pay that is left. */
    private ContractPlan counted(ContractPlan plan, List<TaskOutlook> tasks) {
        return new ContractPlan(
                plan.status() == Status.OPTIMAL ? Status.FEASIBLE : plan.status(),
                plan.method(),
                tasks.stream()
                        .map(task -> wishes.objective() == Objective.MIN_COST ? task.pay() : task.quality())
                        .mapToDouble(Distribution::mean)
                        .sum(),
                null,
                plan.solveMillis(),
                plan.contracts(),
                tasks,
                plan.notes());
    }

    /** A task's own crew is a pool for that one task. */
    private PoolProblem crewOf(String task, ContractPlan plan) {
        return new SitePool(facts.withTasks(List.of(task(task))), wishes, availability)
                .pose(plan.contracts().stream()
                        .filter(contract -> task.equals(contract.task()))
                        .toList());
    }

    private Task task(String id) {
        return facts.tasks().stream()
                .filter(task -> task.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static TaskOutlook restated(TaskOutlook task, PoolProblem crew, double mostOverrunRisk) {
        int[] itself = {0};
        Simulation.Rounds rounds = crew.sample(itself);
        return new TaskOutlook(
                task.id(),
                task.guaranteed(),
                task.shortfallRisk(),
                task.promisedShortfallRisk(),
                Math.min(mostOverrunRisk, crew.overrunRisks(itself)[0]),
                task.crewSize(),
                task.overbookingRate(),
                Histogram.ofSamples(rounds.quality()[0]),
                Histogram.ofSamples(rounds.pay()[0]),
                task.cause(),
                task.remedy());
    }
}
