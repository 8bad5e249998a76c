package io.crewcast.engine.contracts.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A crew for each task, with no worker in two. The search changes it in place. */
public final class Plan {
    /** Stands for the task of a worker who has none. */
    public static final int NO_TASK = -1;

    /** Above this mean size, crews are too many to enumerate, and each risk check is too slow for a long search. */
    private static final double LARGE_CREW_SIZE = 9.5;

    private final Instance instance;
    private final TaskCrew[] crews;
    private final int[] taskOf;

    public Plan(Instance instance, List<TaskCrew> crews) {
        this.instance = instance;
        this.crews = crews.toArray(TaskCrew[]::new);
        this.taskOf = new int[instance.workers().size()];
        Arrays.fill(taskOf, NO_TASK);
        for (int task = 0; task < this.crews.length; task++) {
            assignWorkers(task);
        }
    }

    public Plan copy() {
        return new Plan(instance, crews());
    }

    public List<TaskCrew> crews() {
        return List.of(crews);
    }

    public TaskCrew crew(int task) {
        return crews[task];
    }

    public int taskOf(int worker) {
        return taskOf[worker];
    }

    /** For each worker, whether it serves a task other than these. */
    public boolean[] takenOutside(int... tasks) {
        boolean[] taken = new boolean[taskOf.length];
        for (int worker = 0; worker < taken.length; worker++) {
            taken[worker] = taskOf[worker] != NO_TASK;
        }
        for (int task : tasks) {
            crews[task].mark(taken, false);
        }
        return taken;
    }

    /** The new crew's workers must be free, or serve this task already. */
    public void replace(int task, TaskCrew crew) {
        releaseWorkers(task);
        crews[task] = crew;
        assignWorkers(task);
    }

    /** Gives the tasks these crews. Does nothing if one of their workers serves some other task. */
    public void replaceIfFree(int[] tasks, TaskCrew[] newCrews) {
        boolean[] taken = takenOutside(tasks);
        if (!Arrays.stream(newCrews).allMatch(crew -> crew.avoids(taken))) {
            return;
        }
        for (int task : tasks) {
            releaseWorkers(task);
        }
        for (int i = 0; i < tasks.length; i++) {
            crews[tasks[i]] = newCrews[i];
            assignWorkers(tasks[i]);
        }
    }

    public Score score() {
        return score(IntStream.range(0, crews.length).toArray());
    }

    public Score score(int[] tasks) {
        Score sum = Score.ZERO;
        for (int task : tasks) {
            sum = sum.plus(Score.of(instance.tasks().get(task), crews[task]));
        }
        return sum;
    }

    /** Whether the crews that have any members are large on average. */
    public boolean hasLargeCrews() {
        double meanSize = Arrays.stream(crews)
                .mapToInt(TaskCrew::size)
                .filter(size -> size > 0)
                .average()
                .orElse(0);
        return meanSize > LARGE_CREW_SIZE;
    }

    BitSet guaranteedTasks() {
        BitSet guaranteed = new BitSet();
        IntStream.range(0, crews.length)
                .filter(task -> crews[task].guaranteed())
                .forEach(guaranteed::set);
        return guaranteed;
    }

    private void assignWorkers(int task) {
        for (Candidate member : crews[task].members()) {
            taskOf[member.worker()] = task;
        }
    }

    private void releaseWorkers(int task) {
        for (Candidate member : crews[task].members()) {
            taskOf[member.worker()] = NO_TASK;
        }
    }
}
