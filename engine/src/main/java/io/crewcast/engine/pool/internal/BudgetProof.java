package io.crewcast.engine.pool.internal;

import java.util.Arrays;

/** Where {@link Placement} cannot overrun a budget, whoever comes. Sampling can never show a risk of zero. */
final class BudgetProof {
    private BudgetProof() {}

    /** By task, where no worker delivers less than {@code leastQuality}. */
    static boolean[] neverOverruns(Board board, double leastQuality) {
        long dearest = Arrays.stream(board.pay()).max().orElse(0);
        long[] payOfTheAble = new long[board.tasks()];
        boolean allAble = true;
        for (int worker = 0; worker < board.workers(); worker++) {
            for (int task = 0; task < payOfTheAble.length; task++) {
                boolean able = board.able(worker, task);
                payOfTheAble[task] += able ? board.pay()[worker] : 0;
                allAble &= able;
            }
        }
        // A spare worker who can go anywhere finds at least the mean of what the budgets have left.
        boolean roomForSpares = allAble
                && Arrays.stream(board.budgets()).sum()
                                - Arrays.stream(board.pay()).sum()
                        >= (board.tasks() - 1L) * dearest;
        boolean[] safe = new boolean[board.tasks()];
        for (int task = 0; task < safe.length; task++) {
            long budget = board.budgets()[task];
            safe[task] = payOfTheAble[task] <= budget
                    || (roomForSpares && Board.heads(board.targets()[task], leastQuality) * dearest <= budget);
        }
        return safe;
    }
}
