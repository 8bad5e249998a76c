package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.RoundTerms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a worker is told of a task.
 *
 * @param title what the task is; null if it has no title
 * @param instructions what to do; null if the task has no instructions
 * @param address where to go; null if the task has no address
 * @param position where the work is; null if the task has no position
 * @param distance kilometres from where the worker checked in; null unless both positions are known
 */
public record TaskDirections(
        String task,
        @Nullable String title,
        @Nullable String instructions,
        @Nullable String address,
        @Nullable Position position,
        @Nullable Double distance) {
    static List<TaskDirections> of(RoundTerms round, List<Job> jobs, @Nullable Position worker) {
        return jobs.stream()
                .flatMap(
                        job -> round.goals().stream().filter(goal -> goal.task().equals(job.task())))
                .map(goal -> of(goal.task(), goal.directions(), worker))
                .toList();
    }

    @NotPromised
    public static TaskDirections of(String task, Directions to, @Nullable Position worker) {
        return new TaskDirections(
                task, to.title(), to.instructions(), to.address(), to.position(), to.kilometresFrom(worker));
    }
}
