package io.crewcast.engine.allocation;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.PerformanceModel;
import io.crewcast.engine.solve.Ids;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each task goes to one worker, and the effort that is due this round must fit in each worker's capacity. */
public record AllocationProblem(List<Chore> tasks, List<Performer> workers) {
    private static final int MOST_PAIRS = 2_000_000;

    public AllocationProblem {
        tasks = Ids.list("tasks", tasks, 10_000);
        workers = Ids.list("workers", workers, MOST_PAIRS / Math.max(1, tasks.size()));
        Ids.unique("tasks", tasks, Chore::id);
        Ids.unique("workers", workers, Performer::id);
    }

    /** The deadline is in rounds, and 1 when absent. A task with a later one takes up no capacity now. */
    public record Chore(
            String id,
            double value,
            double difficulty,
            double effort,
            @Nullable Double deadline) {
        public Chore {
            Require.id("id", id);
            Require.between("value", value, 0, 1e9);
            Require.between("difficulty", difficulty, 0, 1e9);
            Require.between("effort", effort, 0, 1e9);
            if (deadline != null) {
                Require.positive("deadline", deadline);
            }
        }

        public static Chore of(Task task) {
            return new Chore(task.id(), task.value(), task.difficulty(), task.effort(), task.deadline());
        }

        public Bundle bundle() {
            return new Bundle(1, value, difficulty, effort);
        }

        public double effortDue() {
            return deadline == null || deadline <= 1 ? effort : 0;
        }
    }

    /** The capacity is unlimited when absent. */
    public record Performer(String id, @Nullable Double capacity, double reputation, PerformanceModel model) {
        public Performer {
            Require.id("id", id);
            if (capacity != null) {
                Require.notNegative("capacity", capacity);
            }
            Require.between("reputation", reputation, -1e9, 1e9);
            Require.present("model", model);
        }
    }

    double effortDue() {
        return tasks.stream().mapToDouble(Chore::effortDue).sum();
    }

    /** Each worker's capacity, with all the effort there is standing for no limit. */
    double[] capacities() {
        double all = effortDue();
        return workers.stream()
                .mapToDouble(worker -> requireNonNullElse(worker.capacity, all))
                .toArray();
    }
}
