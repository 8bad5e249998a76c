package io.crewcast.engine.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The best plan for a few workers, by dynamic programming over the sets of them that the first tasks use. */
record SubsetDynamicProgram(Instance instance, List<CrewSubproblem> recruiters, Incumbent incumbent) {
    private static final int MOST_WORKERS = 16;
    private static final int MOST_TASKS = 32;

    boolean applies() {
        return recruiters.size() <= MOST_TASKS
                && instance.byWorker(instance.terms()).size() <= MOST_WORKERS;
    }

    void run(Effort effort) {
        int[] bitOf = new int[instance.workers().size()];
        int[] workers = Arrays.stream(instance.terms())
                .mapToInt(Candidate::worker)
                .distinct()
                .sorted()
                .toArray();
        IntStream.range(0, workers.length).forEach(bit -> bitOf[workers[bit]] = bit);
        CrewsBySubset[] tables = tables(bitOf, effort);

        int sets = 1 << workers.length;
        double[][] best = new double[2][sets];
        int[][] crewSets = new int[tables.length][sets];
        for (int task = 0; task < tables.length && !effort.exhausted(); task++) {
            best = addTask(task, tables[task], best[0], best[1], crewSets[task], effort);
        }
        if (!effort.exhausted()) {
            TaskCrew[] teams = new TaskCrew[tables.length];
            for (int task = tables.length - 1, left = sets - 1; task >= 0; left ^= crewSets[task--][left]) {
                teams[task] = requireNonNull(tables[task].teams[crewSets[task][left]]);
            }
            incumbent.offer(new Plan(instance, List.of(teams)));
            incumbent.proveBest();
        }
    }

    /** Once every task is guaranteed, a better plan loses less against "every worker at its best" than this one does. */
    private CrewsBySubset[] tables(int[] bitOf, Effort effort) {
        double[] ideal = instance.bestValues();
        double mostRegret = incumbent.guaranteesAll()
                ? Arrays.stream(ideal).sum() - incumbent.roster().score().value() + 1e-9
                : Double.POSITIVE_INFINITY;
        CrewsBySubset[] tables = new CrewsBySubset[recruiters.size()];
        effort.forEach(
                tables.length,
                (lane, task) -> tables[task] = new CrewsBySubset(
                        recruiters.get(task),
                        instance.maximises(),
                        bitOf,
                        term -> ideal[term.worker()] - term.value(),
                        mostRegret,
                        lane));
        return tables;
    }

    /** From the best priority and value within each set of workers, the same with one more task. */
    private double[][] addTask(
            int task, CrewsBySubset table, double[] priority, double[] value, int[] crewSet, Effort effort) {
        double[] nextPriority = new double[priority.length];
        double[] nextValue = new double[priority.length];
        Arrays.fill(nextPriority, Double.NEGATIVE_INFINITY);
        for (int crew = 0; crew < priority.length && !effort.exhausted(); crew++) {
            TaskCrew team = table.teams[crew];
            if (team == null) {
                continue;
            }
            Score score = Score.of(instance.needs().get(task), team);
            int others = (priority.length - 1) ^ crew;
            effort.spend(1L << Integer.bitCount(others));
            int rest = others;
            do {
                int set = rest | crew;
                double lead = priority[rest] + score.priority() - nextPriority[set];
                if (lead > 1e-9 || (lead >= -1e-9 && value[rest] + score.value() > nextValue[set])) {
                    nextPriority[set] = priority[rest] + score.priority();
                    nextValue[set] = value[rest] + score.value();
                    crewSet[set] = crew;
                }
                rest = (rest - 1) & others;
            } while (rest != others);
        }
        return new double[][] {nextPriority, nextValue};
    }
}
