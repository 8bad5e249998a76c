package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Gives CP-SAT the options with the least regret, and twice as many in each round. An answer that uses any other option
 * is worth at most the Lagrangian bound less that option's regret, so each round also proves a bound.
 */
final class KernelSearch {
    /** The first kernel has this many options for each item: enough to exchange some, and few enough to be solved. */
    private static final int FIRST_OPTIONS_PER_ITEM = 2;

    /** A kernel this small is solved at once, so a smaller one would only add a round. */
    private static final int FEWEST_OPTIONS = 200;

    /** On a larger model CP-SAT finds little, and overruns its time limit. */
    private static final int MOST_OPTIONS = 20_000;

    /** The share of the effort left that a round gets if a larger kernel may follow. */
    private static final double ROUND_SHARE = 0.5;

    private final Model model;
    private final Best best;
    private final double lagrangianBound;
    private final double[] regret;

    /** The options that could be part of a better answer, the most promising first. */
    private final int[] ranked;

    /** @param regret for each option, at the relaxation's prices */
    KernelSearch(Model model, Best best, Relaxation relaxation, double[] regret) {
        this.model = model;
        this.best = best;
        this.lagrangianBound = relaxation.bound;
        this.regret = regret;
        // Many options have no regret, and their shares of the fractional optimum tell them apart.
        ranked = Ranking.descending(
                regret.length, option -> regret[option] > 0 ? -regret[option] : relaxation.share[option]);
    }

    void run(SplittableRandom random, Effort effort) {
        boolean last = false;
        for (int size = Math.max(FEWEST_OPTIONS, FIRST_OPTIONS_PER_ITEM * model.items());
                !last && !best.proven() && !effort.exhausted();
                size *= 2) {
            int useful = (int) Arrays.stream(ranked)
                    .filter(option -> lagrangianBound - regret[option] >= best.toBeat())
                    .count();
            int most = Math.min(useful, MOST_OPTIONS);
            int kernel = Math.min(size, most);
            last = kernel == most;
            effort.phase(last ? 1 : ROUND_SHARE, Long.MAX_VALUE, part -> solve(kernel, random.nextLong(), part));
        }
    }

    /** The best answer's options are in every kernel, so that CP-SAT can start from it. */
    private void solve(int size, long seed, Effort effort) {
        boolean[] included = new boolean[ranked.length];
        Arrays.stream(ranked, 0, size).forEach(option -> included[option] = true);
        Arrays.stream(best.choice()).filter(option -> option != Model.NONE).forEach(option -> included[option] = true);
        double outside = Arrays.stream(ranked)
                .filter(option -> !included[option])
                .mapToDouble(option -> lagrangianBound - regret[option])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        double inside = new CpSatModel(model, option -> included[option]).solve(best, seed, effort);
        best.tighten(Math.max(inside, outside));
    }
}
