package io.crewcast.engine.solve.classic;

import io.crewcast.engine.solve.Effort;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * UISRFC: random answers, none of them twice. The problem applies the filters, which tighten with each answer kept.
 *
 * <p>The paper draws bit strings, which almost never give each worker one contract. This draws one choice for each
 * worker, and first how many stay out, because budgets rarely cover everyone.
 */
public final class Stochastic {
    private static final int MOST_DRAWS = 2_000_000;
    private static final int INDEX_BITS = 26;

    private Stochastic() {}

    public static void search(Choices problem, SplittableRandom random, Effort effort) {
        int[][] options = problem.options();
        double count = problem.count();
        BitSet drawn = new BitSet();
        int[] choice = new int[options.length];
        for (int draw = 0, unique = 0; draw < MOST_DRAWS && unique < count && !effort.exhausted(); draw++) {
            double stayingOut = random.nextDouble();
            long index = 0;
            for (int worker = 0; worker < options.length; worker++) {
                int[] open = options[worker];
                int place =
                        open[0] == Choices.NONE && random.nextDouble() < stayingOut ? 0 : random.nextInt(open.length);
                choice[worker] = open[place];
                // An odd base loses no choice when the index overflows.
                index = index * (open.length | 1) + place;
            }
            effort.spend(20 + 10L * options.length);
            int slot = slot(index);
            if (!drawn.get(slot)) {
                drawn.set(slot);
                unique++;
                problem.consider(choice, effort);
            }
        }
    }

    /** A small index is its own slot. Large ones share slots, which can skip a new draw but never repeats one. */
    private static int slot(long index) {
        return (int) (index >>> INDEX_BITS == 0 ? index : (index * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - INDEX_BITS));
    }
}
