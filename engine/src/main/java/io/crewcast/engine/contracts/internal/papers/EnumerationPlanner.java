package io.crewcast.engine.contracts.internal.papers;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.Score;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.classic.Choices;
import io.crewcast.engine.solve.classic.Exhaustive;
import io.crewcast.engine.solve.classic.Stochastic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The EXHAUSTIVE and STOCHASTIC methods. Both make one choice for each worker: one of its candidates, or none. {@link
 * Exhaustive} and {@link Stochastic} generate the choices, and this class checks each plan against the true risk
 * limits.
 */
public final class EnumerationPlanner implements Choices {
    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final Incumbent incumbent;
    private final boolean tightensOverrun;
    private final Candidate[] candidates;
    private final int[][] options;
    private final double totalPriority;

    // The plan under consideration, task by task. The arrays are reused.
    private final Candidate[][] crews;
    private final int[] sizes;
    private final boolean[] guaranteed;

    private Score toBeat;
    private double mostOverrunRisk = 1;

    /** Tries every plan, which proves the best one optimal unless the effort runs out. */
    public static void exhaustive(
            Instance instance, List<CrewSubproblem> subproblems, Incumbent incumbent, Effort effort) {
        if (Exhaustive.search(new EnumerationPlanner(instance, subproblems, incumbent, false), effort)) {
            incumbent.markOptimal();
        }
    }

    /** Tries random plans. Once one guarantees every task, no later plan may raise the highest overrun risk. */
    public static void stochastic(
            Instance instance,
            List<CrewSubproblem> subproblems,
            Incumbent incumbent,
            SplittableRandom random,
            Effort effort) {
        Stochastic.search(new EnumerationPlanner(instance, subproblems, incumbent, true), random, effort);
    }

    private EnumerationPlanner(
            Instance instance, List<CrewSubproblem> subproblems, Incumbent incumbent, boolean tightensOverrun) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.incumbent = incumbent;
        this.tightensOverrun = tightensOverrun;
        candidates = instance.candidates();
        options = instance.positionsByWorker(candidates).stream()
                .map(own -> candidates[own[0]].mandatory()
                        ? own
                        : IntStream.concat(IntStream.of(NONE), Arrays.stream(own))
                                .toArray())
                .toArray(int[][]::new);
        totalPriority =
                instance.tasks().stream().mapToDouble(TaskCandidates::priority).sum();
        crews = instance.tasks().stream()
                .map(task -> new Candidate[task.candidates().length])
                .toArray(Candidate[][]::new);
        sizes = new int[crews.length];
        guaranteed = new boolean[crews.length];
        toBeat = incumbent.plan().score();
    }

    @Override
    public int[][] options() {
        return options;
    }

    @Override
    public void consider(int[] choice, Effort effort) {
        Arrays.fill(sizes, 0);
        double value = 0;
        for (int option : choice) {
            if (option != NONE) {
                Candidate candidate = candidates[option];
                crews[candidate.task()][sizes[candidate.task()]++] = candidate;
                value += candidate.value();
            }
        }
        // Tasks count as guaranteed until they are checked, so the checks can stop as soon as the plan cannot win.
        double priority = totalPriority;
        for (int task = 0; task < crews.length; task++) {
            if (!new Score(priority, value).beats(toBeat) || !checkCrew(task, effort)) {
                return;
            }
            priority -= guaranteed[task] ? 0 : instance.tasks().get(task).priority();
        }
        if (new Score(priority, value).beats(toBeat)) {
            offerPlan();
        }
    }

    /** Notes whether the task's crew is guaranteed, and returns whether a plan may contain it. */
    private boolean checkCrew(int task, Effort effort) {
        CrewSubproblem subproblem = subproblems.get(task);
        boolean affordable = subproblem.constraints().meetsOverrunLimit(crews[task], sizes[task], effort);
        guaranteed[task] = affordable && subproblem.constraints().meetsShortfallLimit(crews[task], sizes[task], effort);
        return guaranteed[task]
                || (affordable && instance.maximisesQuality())
                || TaskCrew.keyOf(crews[task], sizes[task])
                        == subproblem.mandatoryCrew().key();
    }

    private void offerPlan() {
        List<TaskCrew> chosen = IntStream.range(0, crews.length)
                .mapToObj(task -> TaskCrew.of(Arrays.copyOf(crews[task], sizes[task]), guaranteed[task]))
                .toList();
        if (tightensOverrun && chosen.stream().allMatch(TaskCrew::guaranteed)) {
            double highest = highestOverrunRisk(chosen);
            if (highest > mostOverrunRisk) {
                return;
            }
            mostOverrunRisk = highest;
        }
        incumbent.offer(new Plan(instance, chosen));
        toBeat = incumbent.plan().score();
    }

    private double highestOverrunRisk(List<TaskCrew> chosen) {
        return instance.tasks().stream()
                .mapToDouble(task -> chosen.get(task.index())
                        .toCrew()
                        .overrunRisk(task.demand().payLimit()))
                .max()
                .orElse(0);
    }
}
