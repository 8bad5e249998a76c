package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.pool.internal.PoolPlanner;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one search has found, before it is described as a plan.
 *
 * @param backed present where the promises count on backup hiring
 * @param roster present for a rostered crew
 */
record Draft(
        ContractPlan plan,
        @Nullable Backed backed,
        @Nullable RosterOutlook roster) {

    Draft(ContractPlan plan, @Nullable Backed backed) {
        this(plan, backed, null);
    }
    /** The risks of each weekday are by task, with the backups in. */
    record Backed(TotalCost totalCost, Map<DayOfWeek, Map<String, Double>> byWeekday) {}

    /** One search for a crew that holds every round, with the planner that the site and the wishes call for. */
    static Draft search(
            SiteFacts facts, Availability availability, Wishes wishes, Limits limits, Consumer<Progress> listener) {
        if (facts.tasks().stream()
                .anyMatch(task -> task.variesAmong(availability.chances().rounds()))) {
            return new DemandLevels(facts, availability, wishes).plan(limits, listener);
        }
        if (wishes.objective() == Objective.MIN_TOTAL_COST) {
            return new TotalCostPlanner(facts, wishes, availability).plan(limits, listener);
        }
        if (facts.site().standbyPay() != null) {
            return new Draft(new StandbySaving(facts, wishes, availability).plan(limits, listener), null);
        }
        return new Draft(
                facts.site().crew() == CrewKind.PER_TASK
                        ? new TaskCrews(facts, wishes, availability).plan(limits, listener)
                        : PoolPlanner.plan(
                                new SitePool(facts, wishes, availability).pose(), wishes.method(), limits, listener),
                null);
    }

    /** The same for contracts alone, with a limit of its own for each task. */
    static Draft search(
            SiteFacts facts,
            Availability availability,
            Wishes wishes,
            ToDoubleFunction<Task> limit,
            Limits limits,
            Consumer<Progress> listener) {
        return search(
                facts.withTasks(facts.tasks().stream()
                        .map(task -> task.withMaxShortfallRisk(limit.applyAsDouble(task)))
                        .toList()),
                availability,
                new Wishes(wishes.objective(), wishes.method(), wishes.pins(), wishes.exclusions(), null),
                limits,
                listener);
    }

    /** For one of several searches that share the time. */
    static Limits part(Limits limits, int parts) {
        return new Limits(
                limits.time().dividedBy(parts),
                limits.work(),
                limits.seed(),
                limits.nanoTime(),
                limits.stopRequested());
    }

    List<TaskOutlook> tasks() {
        return plan.tasks();
    }

    List<TaskOutlook> unguaranteed() {
        return tasks().stream().filter(task -> !task.guaranteed()).toList();
    }

    /** By priority. */
    boolean guaranteesMoreThan(Draft other, List<Task> tasks) {
        return priorityMissed(tasks) < other.priorityMissed(tasks) - Crew.TOLERANCE;
    }

    Draft withTasks(UnaryOperator<TaskOutlook> restated, Status reached) {
        return copy(
                reached,
                plan.solveMillis(),
                plan.contracts(),
                tasks().stream().map(restated).toList());
    }

    Draft withContracts(UnaryOperator<PlannedContract> restated) {
        return copy(
                plan.status(),
                plan.solveMillis(),
                plan.contracts().stream().map(restated).toList(),
                tasks());
    }

    /** The same, as the result of a search that went on for longer. */
    Draft after(long millis) {
        return copy(plan.status(), millis, plan.contracts(), tasks());
    }

    private Draft copy(Status status, long millis, List<PlannedContract> contracts, List<TaskOutlook> tasks) {
        return new Draft(
                new ContractPlan(
                        status, plan.method(), plan.objective(), plan.bound(), millis, contracts, tasks, plan.notes()),
                backed,
                roster);
    }

    private double priorityMissed(List<Task> tasks) {
        Set<String> missed = unguaranteed().stream().map(TaskOutlook::id).collect(Collectors.toSet());
        return tasks.stream()
                .filter(task -> missed.contains(task.id()))
                .mapToDouble(Task::priority)
                .sum();
    }
}
