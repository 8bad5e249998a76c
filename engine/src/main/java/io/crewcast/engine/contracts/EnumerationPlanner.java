package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.classic.Choices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Judges whole plans for EXHAUSTIVE and STOCHASTIC, by the exact evaluator. */
final class EnumerationPlanner implements Choices {
    private final Instance instance;
    private final List<CrewSubproblem> recruiters;
    private final Incumbent incumbent;
    private final boolean tightensOverrun;
    private final Candidate[] terms;
    private final int[][] options;
    private final Candidate[][] crews;
    private final int[] sizes;
    private final boolean[] guaranteed;
    private final double allPriority;
    private Score toBeat;
    private double overrunCeiling = 1;

    /** STOCHASTIC tightens: once it guarantees every task, no later plan may have a higher overrun risk. */
    EnumerationPlanner(
            Instance instance, List<CrewSubproblem> recruiters, Incumbent incumbent, boolean tightensOverrun) {
        this.instance = instance;
        this.recruiters = recruiters;
        this.incumbent = incumbent;
        this.tightensOverrun = tightensOverrun;
        terms = instance.terms();
        options = instance.byWorker(terms).stream()
                .map(open -> terms[open[0]].held()
                        ? open
                        : IntStream.concat(IntStream.of(NONE), Arrays.stream(open))
                                .toArray())
                .toArray(int[][]::new);
        crews = instance.needs().stream()
                .map(need -> new Candidate[need.terms().length])
                .toArray(Candidate[][]::new);
        sizes = new int[crews.length];
        guaranteed = new boolean[crews.length];
        allPriority = instance.needs().stream()
                .mapToDouble(need -> need.demand().priority())
                .sum();
        toBeat = incumbent.roster().score();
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
                Candidate term = terms[option];
                crews[term.task()][sizes[term.task()]++] = term;
                value += term.value();
            }
        }
        double priority = allPriority;
        for (int task = 0; task < crews.length; task++) {
            if (!new Score(priority, value).beats(toBeat) || !allowed(task, effort)) {
                return;
            }
            priority -=
                    guaranteed[task] ? 0 : instance.needs().get(task).demand().priority();
        }
        if (new Score(priority, value).beats(toBeat)) {
            keep();
        }
    }

    private boolean allowed(int task, Effort effort) {
        CrewSubproblem recruiter = recruiters.get(task);
        boolean affordable = recruiter.judge().affordable(crews[task], sizes[task], effort);
        guaranteed[task] = affordable && recruiter.judge().covered(crews[task], sizes[task], effort);
        return guaranteed[task]
                || (affordable && instance.maximises())
                || TaskCrew.keyOf(crews[task], sizes[task]) == recruiter.core().key();
    }

    private void keep() {
        List<TaskCrew> teams = IntStream.range(0, crews.length)
                .mapToObj(task -> TaskCrew.of(Arrays.copyOf(crews[task], sizes[task]), guaranteed[task]))
                .toList();
        if (tightensOverrun && teams.stream().allMatch(TaskCrew::guaranteed)) {
            double worst = IntStream.range(0, crews.length)
                    .mapToDouble(task -> teams.get(task)
                            .crew()
                            .overrunRisk(instance.needs().get(task).demand().payLimit()))
                    .max()
                    .orElse(0);
            if (worst > overrunCeiling) {
                return;
            }
            overrunCeiling = worst;
        }
        incumbent.offer(new Plan(instance, teams));
        toBeat = incumbent.roster().score();
    }
}
