package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.roster.Chances;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.week.DatedRound;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a pool, or a crew for each task, where targets differ from round to round. Such a crew holds every round, so it is
 * planned for the rounds with the highest targets, and then topped up for any others in which it is too weak. Rounds so rare
 * that the limit allows for losing them are topped up for only if the promise needs that.
 */
final class DemandLevels {
    /** Few levels need a search of their own, so each gets this part of the time. */
    private static final int SEARCHES = 2;

    private final SiteFacts facts;
    private final Availability availability;
    private final Wishes wishes;
    private final Chances all;
    private final Map<String, Money> budgets;
    private final CrewRisk risk;

    DemandLevels(SiteFacts facts, Availability availability, Wishes wishes) {
        this.facts = facts;
        this.availability = availability;
        this.wishes = wishes;
        all = availability.chances();
        budgets = leastBudgets();
        risk = new CrewRisk(
                facts.tasks(),
                new Guarantees(facts.tasks().stream().collect(Collectors.toMap(Task::id, wishes::limitFor)), 1));
    }

    Draft plan(Limits limits, Consumer<Progress> listener) {
        if (wishes.objective() == Objective.MIN_TOTAL_COST) {
            return restated(
                    search(all, List.of(), limits, listener),
                    UnaryOperator.identity(),
                    "Demand differs between rounds, and this plan takes each task's highest target for all of them.");
        }
        Effort effort = new Effort(limits);
        List<Chances> levels = all.by(this::targetsIn).values().stream()
                .sorted(Comparator.comparing(this::isRare)
                        .thenComparingDouble(level -> -targetsIn(level.rounds().get(0)).stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()))
                .toList();
        Limits share = Draft.part(limits, Math.min(SEARCHES, levels.size()));
        Draft draft = search(levels.get(0), List.of(), share, listener);
        Map<String, TaskOutlook> failed = new HashMap<>();
        draft.unguaranteed().forEach(task -> failed.put(task.id(), task));
        for (Chances level : levels.subList(1, levels.size())) {
            if (!keepsEveryLimit(draft, isRare(level) ? all : level)
                    && !limits.stopRequested().getAsBoolean()) {
                draft = search(level, draft.plan().contracts(), share, listener);
                draft.unguaranteed().forEach(task -> failed.putIfAbsent(task.id(), task));
            }
        }
        Map<String, Double> risks = risk.of(draft.plan().contracts(), all);
        return restated(
                        draft,
                        task -> judged(task, requireNonNull(risks.get(task.id())), failed.get(task.id())),
                        "Demand or tasks differ between rounds, but this crew holds them all, so it is sized for the busiest. Its pay and charts are for such a round. A ROSTERED crew costs less.")
                .after(effort.elapsedMillis());
    }

    private List<Double> targetsIn(DatedRound round) {
        return facts.tasks().stream()
                .map(task -> task.in(round).map(Task::qualityTarget).orElse(0.0))
                .toList();
    }

    private boolean isRare(Chances level) {
        return facts.tasks().stream()
                .allMatch(task -> level.rounds().size()
                        < wishes.limitFor(task) * all.rounds().size());
    }

    private boolean keepsEveryLimit(Draft draft, Chances rounds) {
        Map<String, Double> risks = risk.of(draft.plan().contracts(), rounds);
        return facts.tasks().stream()
                .allMatch(task -> requireNonNull(risks.get(task.id())) <= wishes.limitFor(task) + Crew.TOLERANCE);
    }

    /** For the highest targets among these rounds, keeping those who have been chosen already. */
    private Draft search(Chances rounds, List<PlannedContract> chosen, Limits limits, Consumer<Progress> listener) {
        List<Task> tasks = facts.tasks().stream()
                .map(task -> task.needing(
                        rounds.rounds().stream()
                                .flatMap(round -> task.in(round).stream())
                                .mapToDouble(Task::qualityTarget)
                                .max()
                                .orElse(0),
                        requireNonNull(budgets.get(task.id()))))
                .toList();
        Map<String, PlannedContract> fresh = chosen.stream()
                .filter(contract -> !contract.signed())
                .collect(Collectors.toMap(PlannedContract::worker, Function.identity()));
        SiteFacts posed = facts.posed(
                tasks,
                Stream.concat(
                                facts.signed().stream(),
                                fresh.values().stream()
                                        .map(contract ->
                                                SitePlan.contract(facts.site().id(), contract)))
                        .toList());
        Wishes rest = new Wishes(
                wishes.objective(),
                wishes.method(),
                wishes.pins().stream()
                        .filter(pin -> !fresh.containsKey(pin.worker()))
                        .toList(),
                wishes.exclusions(),
                wishes.maxShortfallRisk(),
                wishes.aim());
        Draft found = Draft.search(posed, availability.within(posed, rounds), rest, limits, listener);
        return found.withContracts(contract -> fresh.getOrDefault(contract.worker(), contract));
    }

    /**
     * By task, a budget such that keeping it at the dearest shift's prices keeps the true one in every round. A pool's spare
     * workers cannot go to a task that has no work, so in such a round the budgets shrink to the sum of the others.
     */
    private Map<String, Money> leastBudgets() {
        Floor dearest = Floor.at(facts.site());
        Map<Floor, Double> cheaperBy = new HashMap<>();
        Map<String, Money> least = new HashMap<>();
        for (DatedRound round : all.rounds()) {
            double scale = cheaperBy.computeIfAbsent(
                    Floor.in(facts.site(), round),
                    floor -> facts.workers().stream()
                            .map(worker -> floor.wage(
                                    worker.cost(),
                                    worker.hourlyCost(),
                                    worker.minProfit() + facts.site().standardIncentive()))
                            .mapToDouble(wage -> dearest.priceOf(wage).amount()
                                    / Math.max(0.01, floor.priceOf(wage).amount()))
                            .min()
                            .orElse(1));
            Task.allIn(round, facts.tasks())
                    .forEach(task -> least.merge(
                            task.id(),
                            Money.roundedDown(scale * task.budget().amount()),
                            BinaryOperator.minBy(Comparator.naturalOrder())));
        }
        facts.tasks().forEach(task -> least.putIfAbsent(task.id(), Money.ZERO));
        double total = Money.sum(least.values().stream()).amount();
        double share = facts.site().crew() != CrewKind.POOLED || total == 0
                ? 1
                : all.rounds().stream()
                        .mapToDouble(round -> Money.sum(Task.allIn(round, facts.tasks()).stream()
                                                .map(task -> requireNonNull(least.get(task.id()))))
                                        .amount()
                                / total)
                        .min()
                        .orElse(1);
        least.replaceAll((task, budget) -> Money.roundedDown(share * budget.amount()));
        return least;
    }

    private TaskOutlook judged(TaskOutlook last, double promised, @Nullable TaskOutlook failure) {
        Task task = facts.tasks().stream()
                .filter(each -> each.id().equals(last.id()))
                .findFirst()
                .orElseThrow();
        if (promised <= wishes.limitFor(task) + Crew.TOLERANCE
                && last.overrunRisk() <= task.maxOverrunRisk() + Crew.TOLERANCE) {
            return last.restated(promised, null, null);
        }
        return last.restated(
                promised,
                failure == null ? Cause.TOO_FEW_WORKERS : failure.cause(),
                (failure == null ? "" : failure.remedy() + " ")
                        + "This crew must fit the busiest round and the smallest budget at once. Set crew to ROSTERED to fit each shift.");
    }

    private static Draft restated(Draft draft, UnaryOperator<TaskOutlook> restated, String note) {
        List<TaskOutlook> tasks = draft.tasks().stream().map(restated).toList();
        ContractPlan plan = draft.plan();
        return new Draft(
                new ContractPlan(
                        tasks.stream().allMatch(TaskOutlook::guaranteed) ? Status.FEASIBLE : Status.PARTIAL,
                        plan.method(),
                        plan.objective(),
                        null,
                        plan.solveMillis(),
                        plan.contracts(),
                        tasks,
                        Stream.concat(plan.notes().stream(), Stream.of(note)).toList()),
                draft.backed());
    }
}
