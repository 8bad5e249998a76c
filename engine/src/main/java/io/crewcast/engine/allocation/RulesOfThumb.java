package io.crewcast.engine.allocation;

import io.crewcast.engine.allocation.AllocationProblem.Chore;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** How people say that they allocate by hand. */
final class RulesOfThumb {
    private static final double TOLERANCE = 1e-9;

    private RulesOfThumb() {}

    /** The worker for each task; empty if the rule leaves some task with no room anywhere. */
    static Optional<int[]> allocate(AllocationProblem problem, AllocationMethod rule, SplittableRandom random) {
        List<Chore> tasks = problem.tasks();
        double[] room = problem.capacities();
        double[] load = new double[room.length];
        IntToDoubleFunction appeal = switch (rule) {
            case LOAD_BALANCE -> worker -> -load[worker];
            case REPUTATION -> worker -> problem.workers().get(worker).reputation();
            case RANDOM, AUTO, CP_SAT -> worker -> random.nextDouble();
        };
        int[] owners = new int[tasks.size()];
        ToDoubleFunction<Chore> urgency = rule == AllocationMethod.REPUTATION ? Chore::value : Chore::effort;
        for (int task : Ranking.descending(tasks.size(), i -> urgency.applyAsDouble(tasks.get(i)))) {
            Chore chore = tasks.get(task);
            OptionalInt owner = Arrays.stream(Ranking.descending(room.length, appeal))
                    .filter(worker -> chore.effortDue() <= room[worker] + TOLERANCE)
                    .findFirst();
            if (owner.isEmpty()) {
                return Optional.empty();
            }
            owners[task] = owner.getAsInt();
            room[owners[task]] -= chore.effortDue();
            load[owners[task]] += chore.effort();
        }
        return Optional.of(owners);
    }
}
