package io.crewcast.engine.pool.internal;

import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Ranking;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's tasks, and the contracts that its pool could hold.
 *
 * @param tasks in the order of their ids
 * @param recruits a worker may have one at each level, and a mandatory one has no other
 * @param weights how common each kind of round is; they add up to 1. Within one kind, absences are independent.
 * @param standby present where spare workers are sent home, which lowers pay and leaves every shortfall as it is
 */
public record PoolProblem(
        Objective objective,
        List<Demand> tasks,
        List<Recruit> recruits,
        List<Double> weights,
        @Nullable StandbyRate standby) {

    /** Everyone who comes works. */
    public PoolProblem(Objective objective, List<Demand> tasks, List<Recruit> recruits, List<Double> weights) {
        this(objective, tasks, recruits, weights, null);
    }

    /** By task, the risks of the pool that holds every recruit, and serves these tasks first. */
    public double[] shortfallRisks(int[] guaranteed) {
        return shortfallRisks(guaranteed, OptionalInt.empty());
    }

    /** The same from just so many rounds, where they must be simulated. Two pools are then tried on the very same rounds. */
    public double[] shortfallRisks(int[] guaranteed, OptionalInt rounds) {
        return evaluator(guaranteed, 1).evaluate(recruits, rounds);
    }

    /**
     * By task. A sampled risk is an upper confidence limit.
     *
     * @param exact whether the guaranteed tasks' shortfall risks are
     * @param confirmed whether a plan may rest on them
     */
    public record Risks(double[] shortfall, double[] overrun, boolean exact, boolean confirmed) {}

    /** Both risks of that pool. Without {@code careful} it takes fewer draws, and only the guaranteed tasks' shortfalls mean anything. */
    public Risks judge(int[] guaranteed, boolean careful, long seed) {
        return evaluator(guaranteed, seed).judge(recruits, careful);
    }

    /** By task, an upper limit on that pool's overrun risk. It is as quick as {@link #shortfallRisks}, and less tight than a plan's. */
    public double[] overrunRisks(int[] guaranteed) {
        return evaluator(guaranteed, 1).evaluateOverrun(recruits);
    }

    /** Enough of that pool's rounds to show its pay. */
    public Simulation.Rounds sample(int[] guaranteed) {
        return Simulation.play(this, recruits, guaranteed, false, PoolRisk.MOST_ESTIMATE_ROUNDS, 1);
    }

    /** The same pool, if every round were of one kind. */
    public PoolProblem independent() {
        return new PoolProblem(
                objective,
                tasks,
                recruits.stream()
                        .map(recruit -> recruit.coming(recruit.attendance, new double[] {recruit.attendance}))
                        .toList(),
                List.of(1.0),
                standby);
    }

    private PoolRisk evaluator(int[] guaranteed, long seed) {
        return new PoolRisk(this, guaranteed, new SplittableRandom(seed), new Effort(Limits.ofWork(Long.MAX_VALUE, 1)));
    }

    List<Recruit> mandatory() {
        return recruits.stream().filter(recruit -> recruit.mandatory).toList();
    }

    List<Recruit> optional() {
        return recruits.stream().filter(recruit -> !recruit.mandatory).toList();
    }

    double limit(int task) {
        return tasks.get(task).maxShortfallRisk();
    }

    double target(int task) {
        return tasks.get(task).target();
    }

    /** The expected quality that a task lacks at least, given each task's shortfall risk. */
    double missing(int task, double[] shortfall) {
        return Math.max(0, shortfall[task] - limit(task)) * target(task);
    }

    /** The pool and, in their order, each of these recruits whose worker is not in it yet. */
    static List<Recruit> joined(List<Recruit> pool, Stream<Recruit> more) {
        Set<String> workers = new HashSet<>();
        return Stream.concat(pool.stream(), more)
                .filter(recruit -> workers.add(recruit.worker()))
                .toList();
    }

    /** Every worker, at the level that delivers most. No pool falls short less often. */
    List<Recruit> everyone() {
        return joined(mandatory(), optional().stream().sorted(Comparator.comparingDouble(recruit -> recruit.meanLoss)));
    }

    Board board(List<Recruit> pool) {
        return new Board(
                tasks.stream().mapToDouble(Demand::target).toArray(),
                tasks.stream().mapToLong(task -> task.payLimit().cents()).toArray(),
                pool.stream().map(recruit -> recruit.quality).toArray(double[][]::new),
                pool.stream()
                        .mapToLong(recruit -> recruit.contract.payment().cents())
                        .toArray());
    }

    /** The kinds of round, by how many workers are expected in each. */
    int[] poorestFirst() {
        return Ranking.descending(
                weights().size(),
                kind -> -recruits().stream()
                        .mapToDouble(recruit -> recruit.chances[kind])
                        .sum());
    }
}
