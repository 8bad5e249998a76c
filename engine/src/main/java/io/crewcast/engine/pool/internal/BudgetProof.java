package io.crewcast.engine.pool.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where {@link Placement} cannot overrun a budget, whoever comes. Sampling can never show a risk of zero. */
final class BudgetProof {
    private BudgetProof() {}

    /** By task, where no worker delivers less than {@code leastQuality}. */
    static boolean[] neverOverruns(Board board, double leastQuality) {
        long dearest = Arrays.stream(board.pay()).max().orElse(0);
        // A spare worker who can go anywhere finds at least the mean of what the budgets have left.
        boolean roomForSpares = IntStream.range(0, board.tasks())
                        .allMatch(task -> able(board, task).count() == board.workers())
                && Arrays.stream(board.budgets()).sum()
                                - Arrays.stream(board.pay()).sum()
                        >= (board.tasks() - 1L) * dearest;
        boolean[] safe = new boolean[board.tasks()];
        for (int task = 0; task < safe.length; task++) {
            long budget = board.budgets()[task];
            boolean affordsAll =
                    able(board, task).mapToLong(worker -> board.pay()[worker]).sum() <= budget;
            safe[task] = affordsAll
                    || (roomForSpares && Board.heads(board.targets()[task], leastQuality) * dearest <= budget);
        }
        return safe;
    }

    private static IntStream able(Board board, int task) {
        return IntStream.range(0, board.workers()).filter(worker -> board.able(worker, task));
    }
}
