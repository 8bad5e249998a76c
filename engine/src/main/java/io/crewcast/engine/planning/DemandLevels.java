package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
    private final LevelBudgets budgets;
    private final CrewRisk risk;

    DemandLevels(SiteFacts facts, Availability availability, Wishes wishes) {
        this.facts = facts;
        this.availability = availability;
        this.wishes = wishes;
        all = availability.chances();
        budgets = new LevelBudgets(facts, all.rounds());
        risk = new CrewRisk(
                facts.tasks(),
                new Guarantees(facts.tasks().stream().collect(Collectors.toMap(Task::id, wishes::limitFor)), 1));
    }

    Draft plan(Limits limits, Consumer<Progress> listener) {
        if (wishes.objective() == Objective.MIN_TOTAL_COST) {
            return restated(
                    search(all, List.of(), limits, listener),
                    UnaryOperator.identity(),
                    "Demand or tasks differ between rounds, and this plan takes each task's highest target for all of them.");
        }
        Effort effort = new Effort(limits);
        List<Chances> levels = all.by(this::targetsIn).values().stream()
                .sorted(Comparator.comparing(this::isRare)
                        .thenComparingDouble(level -> -targetsIn(level.rounds().get(0)).stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()))
                .toList();
        long lineUps = levels.stream().map(this::working).distinct().count();
        Limits share = Draft.part(limits, (int) Math.min(Math.max(SEARCHES, lineUps), levels.size()));
        // By task, from the last search in which it had work. Each task needs one, since only a search holds it to its
        // budget.
        Map<String, TaskOutlook> found = new HashMap<>();
        Map<String, TaskOutlook> failed = new HashMap<>();
        Draft draft = search(levels.get(0), List.of(), share, listener);
        note(draft, working(levels.get(0)), found, failed);
        for (Chances level : levels.subList(1, levels.size())) {
            if (!found.keySet().containsAll(working(level))
                    || (!keepsEveryLimit(draft, isRare(level) ? all : level)
                            && !limits.stopRequested().getAsBoolean())) {
                draft = search(level, draft.plan().contracts(), share, listener);
                note(draft, working(level), found, failed);
            }
        }
        Map<String, Double> risks = risk.of(draft.plan().contracts(), all);
        return restated(
                        draft,
                        task -> judged(
                                found.getOrDefault(task.id(), task),
                                requireNonNull(risks.get(task.id())),
                                failed.get(task.id())),
                        "Demand or tasks differ between rounds, so the crew is sized for the busiest. Each task's pay and charts are for a round in which it has work."
                                + (facts.site().crew() == CrewKind.POOLED
                                                || facts.tasks().stream()
                                                        .anyMatch(task ->
                                                                !task.demand().isEmpty())
                                        ? " A ROSTERED crew may cost less."
                                        : ""))
                .after(effort.elapsedMillis());
    }

    private static void note(
            Draft draft, Set<String> working, Map<String, TaskOutlook> found, Map<String, TaskOutlook> failed) {
        for (TaskOutlook task : draft.tasks()) {
            if (working.contains(task.id())) {
                found.put(task.id(), task);
                if (!task.guaranteed()) {
                    failed.putIfAbsent(task.id(), task);
                }
            }
        }
    }

    private Set<String> working(Chances level) {
        return Task.allIn(level.rounds().get(0), facts.tasks()).stream()
                .map(Task::id)
                .collect(Collectors.toSet());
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
        Map<String, Double> targets = new TreeMap<>();
        facts.tasks()
                .forEach(task -> targets.put(
                        task.id(),
                        rounds.rounds().stream()
                                .flatMap(round -> task.in(round).stream())
                                .mapToDouble(Task::qualityTarget)
                                .max()
                                .orElse(0)));
        Map<String, Money> allowed = budgets.forTargets(targets);
        List<Task> tasks = facts.tasks().stream()
                .map(task ->
                        task.needing(requireNonNull(targets.get(task.id())), requireNonNull(allowed.get(task.id()))))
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

    private TaskOutlook judged(TaskOutlook last, double promised, @Nullable TaskOutlook failure) {
        Task task = facts.tasks().stream()
                .filter(each -> each.id().equals(last.id()))
                .findFirst()
                .orElseThrow();
        boolean affordable = last.guaranteed() || last.cause() != Cause.BUDGET;
        if (affordable
                && promised <= wishes.limitFor(task) + Crew.TOLERANCE
                && last.overrunRisk() <= task.maxOverrunRisk() + Crew.TOLERANCE) {
            return last.restated(promised, null, null);
        }
        return last.restated(
                promised,
                failure == null ? Cause.TOO_FEW_WORKERS : failure.cause(),
                budgets.poolRemedy()
                                .or(() -> Optional.ofNullable(failure).map(TaskOutlook::remedy))
                                .map(remedy -> remedy + " ")
                                .orElse("")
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
