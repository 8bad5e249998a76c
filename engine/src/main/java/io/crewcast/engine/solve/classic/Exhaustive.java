package io.crewcast.engine.solve.classic;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;

/** ESA: tries every combination of choices. */
public final class Exhaustive {
    public static final double MOST_COMBINATIONS = 2e7;

    private Exhaustive() {}

    /** Whether it saw them all before the effort ran out. Refuses a problem that it could not finish. */
    public static boolean search(Choices problem, Effort effort) {
        int[][] options = problem.options();
        if (Arrays.stream(options).anyMatch(open -> open.length == 0)) {
            return true;
        }
        if (problem.count() > MOST_COMBINATIONS) {
            double digits = Arrays.stream(options)
                    .mapToDouble(open -> Math.log10(open.length))
                    .sum();
            throw new InvalidInput(
                    "method",
                    "is EXHAUSTIVE, which tries at most 20 million combinations, but this problem has about 10^%s. Use AUTO"
                            .formatted((long) Math.ceil(digits)));
        }
        int[] places = new int[options.length];
        int[] choice = Arrays.stream(options).mapToInt(open -> open[0]).toArray();
        do {
            effort.spend(4 + 2L * choice.length);
            problem.consider(choice, effort);
            if (!advance(options, places, choice)) {
                return true;
            }
        } while (!effort.exhausted());
        return false;
    }

    private static boolean advance(int[][] options, int[] places, int[] choice) {
        for (int worker = 0; worker < options.length; worker++) {
            places[worker] = (places[worker] + 1) % options[worker].length;
            choice[worker] = options[worker][places[worker]];
            if (places[worker] > 0) {
                return true;
            }
        }
        return false;
    }
}
