package io.crewcast.engine.contracts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A whole plan as the search holds it: a confirmed crew for each task, with no worker in two. */
final class Plan {
    static final int FREE = -1;

    private final Instance instance;
    private final TaskCrew[] teams;
    private final int[] taskOf;

    Plan(Instance instance, List<TaskCrew> teams) {
        this.instance = instance;
        this.teams = teams.toArray(TaskCrew[]::new);
        this.taskOf = new int[instance.workers().size()];
        Arrays.fill(taskOf, FREE);
        for (int task = 0; task < this.teams.length; task++) {
            enrol(task);
        }
    }

    Plan copy() {
        return new Plan(instance, teams());
    }

    List<TaskCrew> teams() {
        return List.of(teams);
    }

    TaskCrew team(int task) {
        return teams[task];
    }

    int taskOf(int worker) {
        return taskOf[worker];
    }

    /** Which workers are out of reach when these tasks choose again. */
    boolean[] takenOutside(int... tasks) {
        boolean[] taken = new boolean[taskOf.length];
        for (int worker = 0; worker < taken.length; worker++) {
            taken[worker] = taskOf[worker] != FREE;
        }
        for (int task : tasks) {
            teams[task].mark(taken, false);
        }
        return taken;
    }

    /** The crew's workers must be free, or serve this task already. */
    void replace(int task, TaskCrew crew) {
        Arrays.stream(teams[task].terms()).forEach(term -> taskOf[term.worker()] = FREE);
        teams[task] = crew;
        enrol(task);
    }

    /** Gives the tasks these crews, unless one of their workers serves another task. */
    void replace(int[] tasks, TaskCrew[] crews) {
        boolean[] taken = takenOutside(tasks);
        if (!Arrays.stream(crews).allMatch(crew -> crew.avoids(taken))) {
            return;
        }
        for (int task : tasks) {
            Arrays.stream(teams[task].terms()).forEach(term -> taskOf[term.worker()] = FREE);
        }
        for (int i = 0; i < tasks.length; i++) {
            teams[tasks[i]] = crews[i];
            enrol(tasks[i]);
        }
    }

    Score score() {
        return score(IntStream.range(0, teams.length).toArray());
    }

    Score score(int[] tasks) {
        Score sum = Score.ZERO;
        for (int task : tasks) {
            sum = sum.plus(Score.of(instance.needs().get(task), teams[task]));
        }
        return sum;
    }

    /** Crews this large are too many to list, and so slow to judge that searching on soon stops paying. */
    boolean hasLargeCrews() {
        return Arrays.stream(teams)
                        .mapToInt(team -> team.terms().length)
                        .filter(size -> size > 0)
                        .average()
                        .orElse(0)
                > 9.5;
    }

    BitSet guaranteed() {
        BitSet guaranteed = new BitSet();
        IntStream.range(0, teams.length)
                .filter(task -> teams[task].guaranteed())
                .forEach(guaranteed::set);
        return guaranteed;
    }

    private void enrol(int task) {
        for (Candidate term : teams[task].terms()) {
            taskOf[term.worker()] = task;
        }
    }
}
