package io.crewcast.engine.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Sorting indices by a key, without boxing. */
public final class Ranking {
    private Ranking() {}

    /** The indices below {@code count}, highest key first. Keys that differ only in their last bits keep their order. */
    public static int[] descending(int count, IntToDoubleFunction key) {
        long indexBits = (Long.highestOneBit(Math.max(1, count)) << 1) - 1;
        long[] packed = new long[count];
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(0.0 - key.applyAsDouble(i));
            long ordered = bits ^ ((bits >> 63) & Long.MAX_VALUE);
            packed[i] = (ordered & ~indexBits) | i;
        }
        Arrays.sort(packed);
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = (int) (packed[i] & indexBits);
        }
        return order;
    }

    public static int[] shuffled(int count, SplittableRandom random) {
        return descending(count, i -> random.nextDouble());
    }
}
