package io.crewcast.engine.contracts.internal.exact;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.Score;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the optimal plan for a few workers, by dynamic programming over sets of them, held as bit masks. It adds one
 * task at a time, and keeps for each set the best score that the tasks so far can reach with workers from that set.
 */
public final class SubsetDynamicProgram {
    /** Adding a task takes up to 3^workers steps, so each further worker would triple the time. */
    private static final int MOST_WORKERS = 16;

    /** Each task keeps tables with an entry for every set, so this limits the memory as well as the time. */
    private static final int MOST_TASKS = 32;

    /** Sums that differ by less than this may differ only by rounding. */
    private static final double TOLERANCE = 1e-9;

    /** The best {@link Score} for each set of workers, in two arrays for speed. */
    private record Scores(double[] priority, double[] value) {}

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final Incumbent incumbent;

    public SubsetDynamicProgram(Instance instance, List<CrewSubproblem> subproblems, Incumbent incumbent) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.incumbent = incumbent;
    }

    /** Whether the instance is small enough. Only workers with a candidate count. */
    public static boolean appliesTo(Instance instance) {
        return instance.tasks().size() <= MOST_TASKS
                && instance.positionsByWorker(instance.candidates()).size() <= MOST_WORKERS;
    }

    /** Gives the incumbent an optimal plan, or leaves it as it is if the effort runs out. */
    public void run(Effort effort) {
        int[] bitOf = new int[instance.workers().size()];
        int[] workers = Arrays.stream(instance.candidates())
                .mapToInt(Candidate::worker)
                .distinct()
                .sorted()
                .toArray();
        IntStream.range(0, workers.length).forEach(bit -> bitOf[workers[bit]] = bit);
        CrewsBySubset[] tables = enumerateCrews(bitOf, effort);

        int sets = 1 << workers.length;
        Scores best = new Scores(new double[sets], new double[sets]);
        int[][] chosenSets = new int[tables.length][sets];
        for (int task = 0; task < tables.length && !effort.exhausted(); task++) {
            best = addTask(task, tables[task], best, chosenSets[task], effort);
        }
        if (!effort.exhausted()) {
            incumbent.offer(traceBack(tables, chosenSets, sets - 1));
            incumbent.markOptimal();
        }
    }

    /**
     * A candidate's regret is how far its value is below its worker's best. Once the incumbent guarantees every task, a
     * better plan must have less regret in all, so crews with more are left out.
     */
    private CrewsBySubset[] enumerateCrews(int[] bitOf, Effort effort) {
        double[] bestValues = instance.bestValueByWorker();
        ToDoubleFunction<Candidate> regret = candidate -> bestValues[candidate.worker()] - candidate.value();
        double mostRegret = incumbent.guaranteesAll()
                ? Arrays.stream(bestValues).sum() - incumbent.plan().score().value() + TOLERANCE
                : Double.POSITIVE_INFINITY;
        CrewsBySubset[] tables = new CrewsBySubset[subproblems.size()];
        effort.forEach(
                tables.length,
                (lane, task) -> tables[task] = new CrewsBySubset(
                        subproblems.get(task), instance.maximisesQuality(), bitOf, regret, mostRegret, lane));
        return tables;
    }

    /** Returns the scores with one more task, and notes in {@code chosenSet} which part of each set that task takes. */
    private Scores addTask(int task, CrewsBySubset table, Scores before, int[] chosenSet, Effort effort) {
        double[] priority = before.priority();
        double[] value = before.value();
        double[] nextPriority = new double[priority.length];
        double[] nextValue = new double[priority.length];
        Arrays.fill(nextPriority, Double.NEGATIVE_INFINITY);
        for (int crewSet = 0; crewSet < priority.length && !effort.exhausted(); crewSet++) {
            TaskCrew crew = table.bestOf(crewSet);
            if (crew == null) {
                continue;
            }
            Score score = Score.of(instance.tasks().get(task), crew);
            int others = (priority.length - 1) ^ crewSet;
            effort.spend(1L << Integer.bitCount(others));
            // Runs through every subset of the other workers.
            int rest = others;
            do {
                int set = rest | crewSet;
                double lead = priority[rest] + score.priority() - nextPriority[set];
                if (lead > TOLERANCE || (lead >= -TOLERANCE && value[rest] + score.value() > nextValue[set])) {
                    nextPriority[set] = priority[rest] + score.priority();
                    nextValue[set] = value[rest] + score.value();
                    chosenSet[set] = crewSet;
                }
                rest = (rest - 1) & others;
            } while (rest != others);
        }
        return new Scores(nextPriority, nextValue);
    }

    private Plan traceBack(CrewsBySubset[] tables, int[][] chosenSets, int everyone) {
        TaskCrew[] crews = new TaskCrew[tables.length];
        int left = everyone;
        for (int task = tables.length - 1; task >= 0; task--) {
            int crewSet = chosenSets[task][left];
            crews[task] = requireNonNull(tables[task].bestOf(crewSet));
            left ^= crewSet;
        }
        return new Plan(instance, List.of(crews));
    }
}
