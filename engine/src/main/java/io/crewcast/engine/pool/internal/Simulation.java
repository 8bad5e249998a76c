package io.crewcast.engine.pool.internal;

import io.crewcast.engine.core.Cancellation;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Plays seeded rounds of a pool through {@link Placement}, with the guaranteed tasks taking their turns. */
public final class Simulation {
    /** The step of SplitMix64. Jumping by it gives each round the same two draws of a worker, whoever else is in the pool. */
    private static final long STRIDE = 0x9e3779b97f4a7c15L;

    /** By task: how many rounds fell short or overran, and the quality and pay of each round. Then the kind of each round. */
    public record Rounds(
            int count, int[] shortfalls, int[] overruns, double[][] quality, double[][] pay, int[] kinds) {}

    private Simulation() {}

    /** The work that one round costs. */
    public static long work(int workers, int tasks) {
        return 100 + workers * (20L + tasks / 2) + 30L * tasks;
    }

    /** Under {@code independent}, every round is of one kind, in which each worker has its usual attendance. */
    public static Rounds play(
            PoolProblem problem, List<Recruit> members, int[] guaranteed, boolean independent, int count, long seed) {
        // Ties in placement go by this order, which is a round's too.
        List<Recruit> pool =
                members.stream().sorted(Comparator.comparing(Recruit::worker)).toList();
        int tasks = problem.tasks().size();
        Board board = problem.board(pool);
        Placement placement = new Placement(board, guaranteed);
        Spares spares = problem.standby() == null ? null : new Spares(board, problem.standby());
        int[] kinds = kinds(problem.weights(), count, new SplittableRandom(seed));
        Rounds rounds = new Rounds(
                count, new int[tasks], new int[tasks], new double[tasks][count], new double[tasks][count], kinds);
        double[] limits = Arrays.stream(guaranteed).mapToDouble(problem::limit).toArray();
        double[] shortfalls = new double[guaranteed.length];
        double[] losses = new double[pool.size()];

        Cancellation cancellation = Cancellation.current();
        for (int round = 0; round < count; round++) {
            cancellation.throwIfRequested();
            for (int worker = 0; worker < losses.length; worker++) {
                Recruit recruit = pool.get(worker);
                SplittableRandom luck = new SplittableRandom(recruit.seed + seed + 2L * round * STRIDE);
                double chance = independent ? recruit.attendance : recruit.chances[kinds[round]];
                losses[worker] = luck.nextDouble() < chance ? recruit.lossAt(luck.nextDouble()) : Double.NaN;
            }
            Arrays.setAll(shortfalls, turn -> rounds.shortfalls[guaranteed[turn]]);
            int[] order = Turns.order(shortfalls, limits);
            Arrays.setAll(order, turn -> guaranteed[order[turn]]);
            Covering placed = placement.place(losses, order);
            if (spares != null) {
                // In the long run, turns fall on everyone alike.
                spares.sendHome(placed, Ranking.shuffled(pool.size(), new SplittableRandom(seed - round)));
            }
            for (int task = 0; task < tasks; task++) {
                rounds.shortfalls[task] += placed.covered(task) ? 0 : 1;
                rounds.overruns[task] += placed.budgetLeft(task) < 0 ? 1 : 0;
                rounds.quality[task][round] = placed.delivered(task);
                rounds.pay[task][round] = new Money(placed.paid(task)).amount();
            }
        }
        return rounds;
    }

    /** Stratified: each kind of round comes as often as its weight says, in a random order. */
    private static int[] kinds(List<Double> weights, int count, SplittableRandom random) {
        int[] places = Ranking.shuffled(count, random);
        int[] kinds = new int[count];
        double offset = random.nextDouble();
        int kind = 0;
        double reached = weights.get(0);
        for (int i = 0; i < count; i++) {
            while ((i + offset) / count > reached && kind < weights.size() - 1) {
                reached += weights.get(++kind);
            }
            kinds[places[i]] = kind;
        }
        return kinds;
    }
}
