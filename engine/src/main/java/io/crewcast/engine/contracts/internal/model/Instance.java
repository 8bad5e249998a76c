package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem in the form that the methods work on: numbered workers and tasks, and every {@link Candidate} contract.
 * The numbers follow the order of the ids, so the order of the input cannot change a plan.
 *
 * @param scenarios at least one, from the lowest attendance to the highest
 */
public record Instance(
        Objective objective, List<Supply> workers, List<TaskCandidates> tasks, List<Scenario> scenarios) {
    /** Refuses pins that no plan can honour, or that break a task's overrun limit. */
    public static Instance of(ContractProblem problem) {
        List<Supply> workers = problem.workers().stream()
                .sorted(Comparator.comparing(Supply::id))
                .toList();
        List<Demand> demands = problem.tasks().stream()
                .sorted(Comparator.comparing(Demand::id))
                .toList();
        List<Scenario> scenarios = problem.scenarios().isEmpty()
                ? Scenario.INDEPENDENT
                : problem.scenarios().stream()
                        .sorted(Comparator.comparingDouble(Scenario::shift).thenComparingDouble(Scenario::weight))
                        .toList();
        List<List<Candidate>> candidates = new CandidateGenerator(problem, workers, demands, scenarios).generate();
        List<TaskCandidates> tasks = new ArrayList<>();
        for (int index = 0; index < demands.size(); index++) {
            TaskCandidates task = TaskCandidates.of(index, demands.get(index), candidates.get(index));
            requireAffordablePins(task, scenarios);
            tasks.add(task);
        }
        return new Instance(problem.objective(), workers, tasks, scenarios);
    }

    public boolean maximisesQuality() {
        return objective == Objective.MAX_QUALITY;
    }

    /** Turns a value, where more is always better, back into expected quality or expected pay. */
    double toObjective(double value) {
        return maximisesQuality() ? value : 0.0 - value;
    }

    /** Every candidate, task by task. */
    public Candidate[] candidates() {
        return tasks.stream().flatMap(task -> Arrays.stream(task.candidates())).toArray(Candidate[]::new);
    }

    /** For each worker that has any of these candidates, their positions in the array. */
    public List<int[]> positionsByWorker(Candidate[] candidates) {
        List<IntStream.Builder> positions =
                Stream.generate(IntStream::builder).limit(workers.size()).toList();
        for (int position = 0; position < candidates.length; position++) {
            positions.get(candidates[position].worker()).add(position);
        }
        return positions.stream()
                .map(own -> own.build().toArray())
                .filter(own -> own.length > 0)
                .toList();
    }

    /** The most value that each worker can add to any plan. It is negative only for a signed or pinned worker. */
    public double[] bestValueByWorker() {
        double[] best = new double[workers.size()];
        for (TaskCandidates task : tasks) {
            for (Candidate candidate : task.mandatory()) {
                best[candidate.worker()] = candidate.value();
            }
        }
        for (Candidate candidate : candidates()) {
            best[candidate.worker()] = Math.max(best[candidate.worker()], candidate.value());
        }
        return best;
    }

    /** The mean size of a candidate's value. Prices and steps are multiples of it, so that they suit any unit. */
    public double typicalValue() {
        double mean = Arrays.stream(candidates())
                .mapToDouble(candidate -> Math.abs(candidate.value()))
                .average()
                .orElse(0);
        return mean > 0 ? mean : 1;
    }

    private static void requireAffordablePins(TaskCandidates task, List<Scenario> scenarios) {
        Candidate[] mandatory = task.mandatory();
        if (Arrays.stream(mandatory).allMatch(Candidate::signed)) {
            return;
        }
        Demand demand = task.demand();
        double risk = OverrunRule.risk(TaskCrew.toCrew(mandatory, mandatory.length), demand.payLimit(), scenarios);
        if (risk > demand.maxOverrunRisk() + Crew.TOLERANCE) {
            throw PinFaults.overrun(demand, risk);
        }
    }
}
