package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses the tasks to guarantee, for the most priority. It gives up tasks until a pool keeps the rest, which always ends
 * with an answer, and then takes back what it can while the effort lasts.
 */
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
    private final List<List<Recruit>> families;
    private final List<Recruit> everyone;
    private final List<Integer> refused = new ArrayList<>();

    TaskSelection(PoolProblem problem, Budgets budgets, SplittableRandom random, Effort effort) {
        this.problem = problem;
        this.budgets = budgets;
        this.random = random;
        this.effort = effort;
        this.families = PoolSearch.families(problem);
        this.everyone = problem.everyone();
    }

    Choice among(List<Integer> tasks) {
        // As in a knapsack, the best for their size are usually best, unless they crowd out one that outweighs them.
        Comparator<Integer> bySize = Comparator.comparingDouble(task -> problem.target(task) / priority(task));
        Comparator<Integer> byPriority = Comparator.comparingDouble(task -> -priority(task));
        List<Integer> first =
                tasks.stream().sorted(bySize.thenComparing(byPriority)).toList();
        List<Integer> second =
                tasks.stream().sorted(byPriority.thenComparing(bySize)).toList();
        Choice choice = greedily(first);
        if (choice.tasks().length == tasks.size() || first.equals(second) || effort.exhausted()) {
            return choice;
        }
        Choice other = greedily(second);
        return worth(other) > worth(choice) ? other : choice;
    }

    private Choice greedily(List<Integer> order) {
        refused.clear();
        Choice kept = peel(order);
        return extend(
                kept,
                order.stream()
                        .filter(task -> Arrays.binarySearch(kept.tasks(), task) < 0)
                        .toList());
    }

    /** Gives up the last in the order among the tasks that are in trouble, about as many as the trouble is large. */
    private Choice peel(List<Integer> order) {
        List<Integer> kept = new ArrayList<>(order);
        for (double haste = 1; !kept.isEmpty(); haste *= effort.exhausted() ? 2 : 1) {
            PoolRisk risk = riskOf(kept.stream().mapToInt(Integer::intValue));
            Set<Integer> overrunning = new HashSet<>();
            for (List<Recruit> candidates : families) {
                Optional<List<Recruit>> pool = poolFor(risk, candidates);
                List<Integer> broken = pool.map(found ->
                                budgets.broken(risk.overrun(found)).boxed().toList())
                        .orElse(List.of());
                if (pool.isPresent() && broken.isEmpty()) {
                    return new Choice(risk, pool.get());
                }
                overrunning.addAll(broken);
            }
            if (overrunning.isEmpty()) {
                double[] shortfall = risk.shortfall(everyone);
                double missing = kept.stream()
                        .mapToDouble(task -> problem.missing(task, shortfall))
                        .sum();
                giveUp(kept, task -> shortfall[task] > problem.limit(task), haste * missing);
            } else {
                // Fewer tasks need fewer spare workers, which may bring the other half within their budgets.
                double half = overrunning.stream().mapToDouble(problem::target).sum() / 2;
                giveUp(kept, overrunning::contains, haste * half);
            }
        }
        return new Choice(riskOf(IntStream.empty()), problem.mandatory());
    }

    /** One task at least, even if the trouble lies with none of them. */
    private void giveUp(List<Integer> kept, IntPredicate troubled, double quality) {
        int before = kept.size();
        double freed = 0;
        for (int i = before - 1; i >= 0 && freed < quality; i--) {
            freed += troubled.test(kept.get(i)) ? problem.target(kept.remove(i)) : 0;
        }
        if (kept.size() == before) {
            kept.remove(before - 1);
        }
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
        PoolRisk risk = riskOf(tasks);
        return families.stream()
                .flatMap(candidates -> poolFor(risk, candidates).stream())
                .filter(pool -> budgets.allow(risk.overrun(pool)))
                .findFirst()
                .map(pool -> new Choice(risk, pool));
    }

    /** One look at all the workers spares a hopeless top-up its many steps. */
    private Optional<List<Recruit>> poolFor(PoolRisk risk, List<Recruit> candidates) {
        return risk.keepsPromises(risk.shortfall(everyone))
                ? new TopUp(problem, risk, effort).complete(problem.mandatory(), candidates, PoolSearch.USUAL_TILT)
                : Optional.empty();
    }

    private PoolRisk riskOf(IntStream tasks) {
        return new PoolRisk(problem, tasks.sorted().toArray(), random.split(), effort);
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

    private double worth(Choice choice) {
        return Arrays.stream(choice.tasks()).mapToDouble(this::priority).sum();
    }
}
