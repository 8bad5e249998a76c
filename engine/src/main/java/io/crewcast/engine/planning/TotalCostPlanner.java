package io.crewcast.engine.planning;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.cover.internal.BackupHiring;
import io.crewcast.engine.planning.CrewTrials.Trial;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the crew, possibly none, that covers each task with the site's confidence, backup hiring included, at the least
 * expected pay for both.
 *
 * <p>No crew need be larger than the cheapest that reaches the confidence alone, so that one is planned first. Its members
 * then join an empty crew a few at a time, each where the simulated rounds show most need. That gives total cost against
 * size, and the search narrows in on the cheapest size that is enough.
 */
final class TotalCostPlanner {
    /** The curve has about this many points before the search narrows. */
    private static final int STEPS = 10;

    private final SiteFacts facts;
    private final Wishes wishes;

    private final Availability availability;
    private final List<Task> tasks;
    private final AcceptanceModel model;
    private final double confidence;
    private final double limit;

    TotalCostPlanner(SiteFacts facts, Wishes wishes, Availability availability) {
        this.facts = facts;
        this.wishes = wishes;

        this.availability = availability;
        tasks = facts.tasks().stream().sorted(Comparator.comparing(Task::id)).toList();
        model = facts.acceptance().orAround(UsualPrice.at(facts.site(), tasks, facts.workers()));
        confidence = wishes.maxShortfallRisk() == null ? facts.site().confidence() : 1 - wishes.maxShortfallRisk();
        limit = Math.min(1, wishes.aim()) * (1 - confidence);
    }

    Draft plan(Limits limits, Consumer<Progress> listener) {
        Effort effort = new Effort(limits);
        ContractPlan alone = contractsAlone(limits);
        SitePool pool = new SitePool(facts, wishes, availability);
        BackupHiring backups = new BackupHiring(
                facts.site(), tasks, facts.workers(), availability.chances()::byKind, model, yesesSeen());
        Function<int[], NavigableMap<Integer, Trial>> search = turns -> search(
                alone.contracts(),
                new CrewTrials(
                        pool, backups, turns, tasks.size(), facts.workers().size(), limits.seed()),
                limits);

        // A pool serves the guaranteed tasks first. If those are not the ones that were assumed, the trials were not
        // true to it.
        int[] assumed = tasksWhere(task -> alone.tasks().get(task).guaranteed());
        NavigableMap<Integer, Trial> bySize = search.apply(assumed);
        Trial first = best(bySize);
        int[] kept = tasksWhere(task -> keeps(first, task));
        if (facts.site().crew() == CrewKind.POOLED && !Arrays.equals(assumed, kept)) {
            bySize = search.apply(kept);
        }

        TotalCostReport report = new TotalCostReport(facts.site(), tasks, best(bySize), alone, limit, answers());
        ContractPlan plan = report.plan(effort.elapsedMillis());
        listener.accept(new Progress(plan.objective(), null, (int)
                plan.tasks().stream().filter(TaskOutlook::guaranteed).count()));
        return new Draft(
                plan,
                new Draft.Backed(
                        report.totalCost(confidence, bySize.values()), report.byWeekday(availability.chances())));
    }

    private NavigableMap<Integer, Trial> search(List<PlannedContract> contracts, CrewTrials trials, Limits limits) {
        int step = Math.max(1, (contracts.size() + STEPS - 1) / STEPS);
        NavigableMap<Integer, Trial> bySize = grow(contracts, step, trials);
        List<PlannedContract> order = bySize.lastEntry().getValue().crew();
        for (int stride = step; stride > 1 && !limits.stopRequested().getAsBoolean(); ) {
            stride = (stride + 1) / 2;
            int size = best(bySize).crew().size();
            IntStream.of(size - stride, size + stride)
                    .filter(other -> other > bySize.firstKey() && other < bySize.lastKey())
                    .forEach(other -> bySize.computeIfAbsent(other, same -> trials.of(order.subList(0, other))));
        }
        return bySize;
    }

    /** It has half the time, and the trials have the rest. */
    private ContractPlan contractsAlone(Limits limits) {
        Wishes cheapest = new Wishes(Objective.MIN_COST, wishes.method(), wishes.pins(), wishes.exclusions(), limit);
        Limits half = Draft.part(limits, 2);
        return BestEffort.after(
                        Draft.search(facts, availability, cheapest, half, progress -> {}),
                        facts,
                        availability,
                        cheapest,
                        half)
                .plan();
    }

    /** Each crew extends the one before it. The first holds only those who are signed or pinned. */
    private NavigableMap<Integer, Trial> grow(List<PlannedContract> contracts, int step, CrewTrials trials) {
        Set<String> pinned = wishes.pins().stream().map(Pin::worker).collect(Collectors.toSet());
        Predicate<PlannedContract> fixed = contract -> contract.signed() || pinned.contains(contract.worker());
        List<PlannedContract> crew = contracts.stream().filter(fixed).collect(Collectors.toCollection(ArrayList::new));
        List<PlannedContract> waiting = contracts.stream()
                .filter(fixed.negate())
                .sorted(Comparator.comparingDouble(
                        contract -> contract.payment().amount() / meanQuality(contract)))
                .collect(Collectors.toCollection(ArrayList::new));

        NavigableMap<Integer, Trial> bySize = new TreeMap<>();
        while (true) {
            Trial trial = trials.of(List.copyOf(crew));
            bySize.put(crew.size(), trial);
            if (waiting.isEmpty()) {
                return bySize;
            }
            double[] needs = needs(trial);
            for (int added = 0; added < step && !waiting.isEmpty(); added++) {
                crew.add(takeForNeediest(needs, waiting));
            }
        }
    }

    /** The mean share of each task that the crew leaves open. A task that misses its limit comes before all that keep it. */
    private double[] needs(Trial trial) {
        double[] needs = new double[tasks.size()];
        Arrays.setAll(
                needs,
                task -> (keeps(trial, task) ? 0 : 2)
                        + Arrays.stream(trial.alone().quality()[task])
                                .map(quality -> Math.max(0, 1 - quality / target(task)))
                                .average()
                                .orElse(0));
        return needs;
    }

    private PlannedContract takeForNeediest(double[] needs, List<PlannedContract> waiting) {
        for (int task : Ranking.descending(needs.length, i -> needs[i])) {
            for (int i = 0; i < waiting.size(); i++) {
                if (TotalCostReport.serves(waiting.get(i), tasks.get(task))) {
                    PlannedContract taken = waiting.remove(i);
                    needs[task] -= availability.rate(taken.worker()) * meanQuality(taken) / target(task);
                    return taken;
                }
            }
        }
        throw new IllegalStateException("A planned contract serves no task");
    }

    /**
     * The most priority kept, and then the least pay, where each shortfall of a task that misses its limit costs its budget.
     * No new contract may take a task beyond its limit on overruns.
     */
    private Trial best(NavigableMap<Integer, Trial> bySize) {
        Trial smallest = bySize.firstEntry().getValue();
        return bySize.values().stream()
                .filter(trial -> tasksWhere(task -> trial.overrunRisk(task)
                                        > Math.max(tasks.get(task).maxOverrunRisk(), smallest.overrunRisk(task)))
                                .length
                        == 0)
                .min(Comparator.comparingDouble((Trial trial) ->
                                overMissed(trial, task -> tasks.get(task).priority()))
                        .thenComparingDouble(trial -> trial.pay()
                                + overMissed(
                                        trial,
                                        task -> trial.risk(task)
                                                * tasks.get(task).budget().amount())))
                .orElseThrow();
    }

    private double overMissed(Trial trial, IntToDoubleFunction figure) {
        return Arrays.stream(tasksWhere(task -> !keeps(trial, task)))
                .mapToDouble(figure)
                .sum();
    }

    private int[] tasksWhere(IntPredicate holds) {
        return IntStream.range(0, tasks.size()).filter(holds).toArray();
    }

    private boolean keeps(Trial trial, int task) {
        return trial.risk(task) <= limit;
    }

    private double target(int task) {
        return Math.max(1e-9, tasks.get(task).qualityTarget());
    }

    /** Until a site has answers of its own, those from other sites say nothing of its prices. */
    private int answers() {
        return !facts.acceptance().hasScale()
                ? 0
                : facts.workers().stream()
                        .mapToInt(worker -> model.answers(worker.id()))
                        .sum();
    }

    /** About so many of the answers were a yes. */
    private double yesesSeen() {
        return answers() == 0
                ? 0
                : facts.workers().stream()
                        .mapToDouble(worker -> model.answers(worker.id())
                                * model.about(worker.id()).chance(model.scale(), null))
                        .sum();
    }

    static double meanQuality(PlannedContract contract) {
        return Math.max(
                1e-9,
                contract.quality()
                        - contract.qualityLossPerLoad() * contract.workload().expected());
    }
}
