package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shortfall risks of a pool in which any worker is as good as any other, so that only the number who came matters.
 * Its distribution is a convolution in each kind of round, and says exactly how many tasks go short. {@link Turns}
 * shares those out. That is followed in expectation, round by round, unless all tasks are alike and so share equally.
 */
final class HeadCount {
    private static final double NEGLIGIBLE = 1e-14;

    private record Kind(double heads, double limit) {}

    private final double[] heads;
    private final double[] limits;
    private final Collection<List<Integer>> alike;
    private final Effort effort;
    private @Nullable Turnout turnout;

    /** For the guaranteed tasks, where each worker delivers this quality. */
    HeadCount(List<Demand> tasks, double quality, Effort effort) {
        this.heads = tasks.stream()
                .mapToDouble(task -> Board.heads(task.target(), quality))
                .toArray();
        this.limits = tasks.stream().mapToDouble(Demand::maxShortfallRisk).toArray();
        this.alike = IntStream.range(0, heads.length)
                .boxed()
                .collect(Collectors.groupingBy(task -> new Kind(heads[task], limits[task])))
                .values();
        this.effort = effort;
    }

    /**
     * Each task's risk.
     *
     * @param chances by worker, then kind of round
     * @param rounds for how many the turns are followed; a task's share is off by no more than about one in so many
     */
    double[] risks(List<double[]> chances, List<Double> weights, int rounds) {
        double[] mass = turnout(chances, weights);
        int followed = alike.size() == 1 ? 1 : rounds;
        int[] smallestFirst =
                Turns.smallestFirst(IntStream.range(0, heads.length).toArray(), heads);
        double[] shortfalls = new double[heads.length];
        for (int round = 0; round < followed; round++) {
            int[] order = Turns.order(shortfalls, limits, 0);
            for (int came = 0; came < mass.length; came++) {
                if (mass[came] > NEGLIGIBLE) {
                    boolean[] served = Turns.served(order, smallestFirst, heads, came);
                    for (int task = 0; task < served.length; task++) {
                        shortfalls[task] += served[task] ? 0 : mass[came];
                    }
                    effort.spend(10 + 3L * served.length);
                }
            }
        }
        double[] risks = new double[heads.length];
        for (List<Integer> tasks : alike) {
            double mean = tasks.stream().mapToDouble(task -> shortfalls[task]).sum() / tasks.size() / followed;
            tasks.forEach(task -> risks[task] = Math.min(1, mean));
        }
        return risks;
    }

    /** The chance of each head count that is too low for some task. */
    private double[] turnout(List<double[]> chances, List<Double> weights) {
        int tooFew = (int) Math.min(Arrays.stream(heads).sum(), chances.size() + 1);
        effort.spend(100 + (long) weights.size() * chances.size() * (2 + tooFew / 2));
        if (tooFew == 0) {
            return new double[0];
        }
        if (turnout == null || !turnout.isFor(weights, tooFew)) {
            turnout = new Turnout(weights, tooFew);
        }
        return turnout.of(chances);
    }
}
