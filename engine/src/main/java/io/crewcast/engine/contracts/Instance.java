package io.crewcast.engine.contracts;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem with every possible contract priced. Workers and tasks are in the order of their ids, not of the input. */
record Instance(Objective objective, List<Supply> workers, List<TaskCandidates> needs, List<Scenario> scenarios) {
    static Instance of(ContractProblem problem) {
        List<Supply> workers = problem.workers().stream()
                .sorted(Comparator.comparing(Supply::id))
                .toList();
        List<Demand> tasks = problem.tasks().stream()
                .sorted(Comparator.comparing(Demand::id))
                .toList();
        List<Scenario> scenarios = problem.scenarios().isEmpty()
                ? Scenario.INDEPENDENT
                : problem.scenarios().stream()
                        .sorted(Comparator.comparingDouble(Scenario::shift).thenComparingDouble(Scenario::weight))
                        .toList();
        List<List<Candidate>> terms = new CandidateGenerator(problem, workers, tasks, scenarios).byTask();
        List<TaskCandidates> needs = new ArrayList<>();
        for (int task = 0; task < tasks.size(); task++) {
            TaskCandidates need = TaskCandidates.of(task, tasks.get(task), terms.get(task));
            requireAffordablePins(need, scenarios);
            needs.add(need);
        }
        return new Instance(problem.objective(), workers, needs, scenarios);
    }

    boolean maximises() {
        return objective == Objective.MAX_QUALITY;
    }

    /** The search's value as the user knows it. */
    double reported(double value) {
        return maximises() ? value : 0.0 - value;
    }

    /** Every term, task by task. */
    Candidate[] terms() {
        return needs.stream().flatMap(need -> Arrays.stream(need.terms())).toArray(Candidate[]::new);
    }

    /** For each worker that has any, the positions of its terms. */
    List<int[]> byWorker(Candidate[] terms) {
        List<IntStream.Builder> positions =
                Stream.generate(IntStream::builder).limit(workers.size()).toList();
        for (int position = 0; position < terms.length; position++) {
            positions.get(terms[position].worker()).add(position);
        }
        return positions.stream()
                .map(own -> own.build().toArray())
                .filter(own -> own.length > 0)
                .toList();
    }

    /** The most that each worker can add to any plan. Only a held worker may add less than nothing. */
    double[] bestValues() {
        double[] best = new double[workers.size()];
        needs.forEach(need -> Arrays.stream(need.core()).forEach(term -> best[term.worker()] = term.value()));
        Arrays.stream(terms()).forEach(term -> best[term.worker()] = Math.max(best[term.worker()], term.value()));
        return best;
    }

    /** The size of a typical term's value, which sets the scale of prices and steps. */
    double typicalValue() {
        double mean = Arrays.stream(terms())
                .mapToDouble(term -> Math.abs(term.value()))
                .average()
                .orElse(0);
        return mean > 0 ? mean : 1;
    }

    private static void requireAffordablePins(TaskCandidates need, List<Scenario> scenarios) {
        if (Arrays.stream(need.core()).allMatch(Candidate::signed)) {
            return;
        }
        Demand task = need.demand();
        double risk = ChanceConstraints.overrunRisk(
                TaskCrew.crewOf(need.core(), need.core().length), task.payLimit(), scenarios);
        if (risk > task.maxOverrunRisk() + Crew.TOLERANCE) {
            throw new InvalidInput(
                    "pins",
                    String.format(
                            Locale.ROOT,
                            "give task '%s' an overrun risk of %.3f, above its limit of %s. Remove a pin or raise the budget",
                            task.id(),
                            risk,
                            task.maxOverrunRisk()));
        }
    }
}
