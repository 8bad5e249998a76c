package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the tasks to guarantee: all if a pool can keep them, and otherwise greedily, for the most priority. */
final class TaskSelection {
    /** Tasks, in the order of their numbers, and a pool that seems to keep their promises within the budgets. */
    record Choice(PoolRisk risk, List<Recruit> pool) {
        int[] tasks() {
            return risk.guaranteed();
        }
    }

    private final PoolProblem problem;
    private final Budgets budgets;
    private final SplittableRandom random;
    private final Effort effort;
    private final List<Integer> refused = new ArrayList<>();

    TaskSelection(PoolProblem problem, Budgets budgets, SplittableRandom random, Effort effort) {
        this.problem = problem;
        this.budgets = budgets;
        this.random = random;
        this.effort = effort;
    }

    Choice among(List<Integer> tasks) {
        return tryToGuarantee(tasks.stream().mapToInt(Integer::intValue)).orElseGet(() -> {
            // As in a knapsack, the best for their size are usually best, unless they crowd out one that outweighs
            // them.
            Comparator<Integer> bySize = Comparator.comparingDouble(task -> problem.target(task) / priority(task));
            Comparator<Integer> byPriority = Comparator.comparingDouble(task -> -priority(task));
            return Stream.of(bySize.thenComparing(byPriority), byPriority.thenComparing(bySize))
                    .map(order -> tasks.stream().sorted(order).toList())
                    .distinct()
                    .map(this::greedily)
                    .max(Comparator.comparingDouble(choice -> Arrays.stream(choice.tasks())
                            .mapToDouble(this::priority)
                            .sum()))
                    .orElseThrow();
        });
    }

    private Choice greedily(List<Integer> order) {
        refused.clear();
        return extend(
                new Choice(new PoolRisk(problem, new int[0], random.split(), effort), problem.mandatory()), order);
    }

    /** Adds all of these tasks if it can, and otherwise what it can of each half in turn. */
    private Choice extend(Choice choice, List<Integer> tasks) {
        List<Integer> hopeful = tasks.stream()
                .filter(task -> refused.stream().noneMatch(other -> isNoEasier(task, other)))
                .toList();
        if (hopeful.isEmpty() || effort.exhausted()) {
            return choice;
        }
        return tryToGuarantee(IntStream.concat(
                        Arrays.stream(choice.tasks()), hopeful.stream().mapToInt(Integer::intValue)))
                .orElseGet(() -> {
                    if (hopeful.size() == 1) {
                        refused.addAll(hopeful);
                        return choice;
                    }
                    int half = hopeful.size() / 2;
                    return extend(extend(choice, hopeful.subList(0, half)), hopeful.subList(half, hopeful.size()));
                });
    }

    private Optional<Choice> tryToGuarantee(IntStream tasks) {
        PoolRisk risk = new PoolRisk(problem, tasks.sorted().toArray(), random.split(), effort);
        TopUp topUp = new TopUp(problem, risk, effort);
        return PoolSearch.families(problem).stream()
                .flatMap(candidates -> topUp.complete(problem.mandatory(), candidates, PoolSearch.USUAL_TILT).stream())
                .filter(pool -> budgets.allow(risk.overrun(pool)))
                .findFirst()
                .map(pool -> new Choice(risk, pool));
    }

    private boolean isNoEasier(int task, int other) {
        Demand one = problem.tasks().get(task);
        Demand failed = problem.tasks().get(other);
        return one.target() >= failed.target()
                && one.maxShortfallRisk() <= failed.maxShortfallRisk()
                && one.maxOverrunRisk() <= failed.maxOverrunRisk()
                && !one.payLimit().exceeds(failed.payLimit())
                && problem.recruits().stream().allMatch(recruit -> recruit.quality[task] <= recruit.quality[other]);
    }

    private double priority(int task) {
        return problem.tasks().get(task).priority();
    }
}
