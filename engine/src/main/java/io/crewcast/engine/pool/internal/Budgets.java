package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.risk.Crew;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The overrun risk that a pool may have on each task. That is the task's limit, unless contracts that are already signed
 * break it. Such a task gets no guarantee, and new contracts may not make it worse.
 */
final class Budgets {
    /** How far a risk that is beyond its limit anyway may seem to rise, since each look at it is a sample. */
    private static final double NOISE = 0.03;

    private final PoolProblem problem;
    private final double[] allowed;

    /** Refuses pins that break a limit. */
    Budgets(PoolProblem problem, PoolRisk risk) {
        this.problem = problem;
        List<Recruit> mandatory = problem.mandatory();
        double[] signed = risk.overrun(
                mandatory.stream().filter(recruit -> recruit.contract.signed()).toList());
        allowed = IntStream.range(0, signed.length)
                .mapToDouble(task -> signed[task] > limit(task) ? signed[task] + NOISE : limit(task))
                .toArray();
        double[] pinned = risk.overrun(mandatory);
        broken(pinned).findFirst().ifPresent(task -> {
            throw PinFaults.overrun(problem.tasks().get(task), pinned[task]);
        });
    }

    boolean alreadyOverruns(int task) {
        return allowed[task] > limit(task);
    }

    boolean allow(double[] overrun) {
        return broken(overrun).findAny().isEmpty();
    }

    IntStream broken(double[] overrun) {
        return IntStream.range(0, allowed.length).filter(task -> overrun[task] > allowed[task] + Crew.TOLERANCE);
    }

    private double limit(int task) {
        return problem.tasks().get(task).maxOverrunRisk();
    }
}
