package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.planning.CrewTrials.Trial;
import io.crewcast.engine.pool.internal.Simulation;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.internal.Histogram;
import io.crewcast.engine.roster.Chances;
import io.crewcast.engine.solve.Status;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Describes the crew that costs least in total.
 *
 * @param alone the plan for contracts alone, of which the crew is a part
 * @param limit on each task's risk, backups included
 */
record TotalCostReport(Site site, List<Task> tasks, Trial chosen, ContractPlan alone, double limit, int answers) {
    /** With fewer, the doubt about offers still decides the size of the crew. */
    private static final int FEW_ANSWERS = 100;

    static boolean serves(PlannedContract contract, Task task) {
        return task.id().equals(contract.task()) || contract.tasks().containsKey(task.id());
    }

    ContractPlan plan(long millis) {
        List<TaskOutlook> outlooks =
                IntStream.range(0, tasks.size()).mapToObj(this::outlook).toList();
        return new ContractPlan(
                isEnough(chosen) ? Status.FEASIBLE : Status.PARTIAL,
                alone.method(),
                chosen.pay(),
                null,
                millis,
                alone.contracts().stream()
                        .filter(Set.copyOf(chosen.crew())::contains)
                        .toList(),
                outlooks,
                notes());
    }

    TotalCost totalCost(double confidence, Collection<Trial> tried) {
        return new TotalCost(
                chosen.crew().size(),
                chosen.contractPay(),
                chosen.backups().pay(),
                chosen.backups().offers(),
                chosen.coverage(),
                confidence,
                answers,
                tried.stream()
                        .map(trial -> new TotalCost.CrewTried(
                                trial.crew().size(),
                                trial.contractPay(),
                                trial.backups().pay(),
                                trial.backups().offers(),
                                trial.coverage(),
                                isEnough(trial)))
                        .toList());
    }

    /** Each weekday's risks by task, from the simulated rounds that could have been that weekday's. */
    Map<DayOfWeek, Map<String, Double>> byWeekday(Chances chances) {
        List<Double> all = chances.weights();
        Map<DayOfWeek, Map<String, Double>> days = new EnumMap<>(DayOfWeek.class);
        chances.byWeekday().forEach((day, own) -> {
            List<Double> weights = chances.weightsAmong(own);
            double[] worth = Arrays.stream(chosen.alone().kinds())
                    .mapToDouble(kind -> weights.get(kind) / all.get(kind))
                    .toArray();
            double total = Math.max(Crew.TOLERANCE, Arrays.stream(worth).sum());
            days.put(
                    day,
                    IntStream.range(0, tasks.size())
                            .boxed()
                            .collect(Collectors.toMap(
                                    task -> tasks.get(task).id(),
                                    task -> chosen.backups().shortRounds().get(task).stream()
                                                    .mapToDouble(round -> worth[round])
                                                    .sum()
                                            / total)));
        });
        return days;
    }

    private boolean isEnough(Trial trial) {
        return IntStream.range(0, tasks.size()).allMatch(task -> trial.risk(task) <= limit);
    }

    private TaskOutlook outlook(int index) {
        Task task = tasks.get(index);
        Simulation.Rounds rounds = chosen.alone();
        TaskOutlook ofWholeCrew = alone.tasks().get(index);
        boolean guaranteed = chosen.risk(index) <= limit;
        Cause cause = guaranteed ? null : requireNonNullElse(ofWholeCrew.cause(), Cause.TOO_FEW_WORKERS);
        return new TaskOutlook(
                task.id(),
                guaranteed,
                rounds.shortfalls()[index] / (double) rounds.count(),
                chosen.risk(index),
                chosen.overrunRisk(index),
                (int) chosen.crew().stream()
                        .filter(contract -> serves(contract, task))
                        .count(),
                overbookingRate(task),
                Histogram.ofSamples(rounds.quality()[index]),
                Histogram.ofSamples(rounds.pay()[index]),
                cause,
                cause == null ? null : remedy(cause, chosen.risk(index)));
    }

    /** A pool's tasks share one figure. */
    private double overbookingRate(Task task) {
        boolean pooled = site.crew() == CrewKind.POOLED;
        double target = pooled ? tasks.stream().mapToDouble(Task::qualityTarget).sum() : task.qualityTarget();
        double quality = chosen.crew().stream()
                .filter(contract -> pooled || serves(contract, task))
                .mapToDouble(TotalCostPlanner::meanQuality)
                .sum();
        return target > 0 ? Math.max(0, quality / target - 1) : 0;
    }

    private static String remedy(Cause cause, double risk) {
        return "Contracts and backup hiring together cover it in %s of rounds. %s, or lower the site's confidence."
                .formatted(
                        Market.percent(1 - risk),
                        cause == Cause.BUDGET ? "Raise its budget, lower the floor" : "Add workers");
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "Each promise is for contracts and backup hiring together, from %,d simulated rounds.",
                chosen.alone().count()));
        if (answers < FEW_ANSWERS && site.maxWaves() > 0) {
            notes.add("There are few answers to offers to learn from (" + answers
                    + "), so the plan leans toward contracts. Use a short term, or import past offers.");
        }
        if (site.policy() != PolicyKind.COVER) {
            notes.add("Backup hiring is forecast as under COVER. Under " + site.policy()
                    + " it may cover less, or cost more.");
        }
        return notes;
    }
}
