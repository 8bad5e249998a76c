package io.crewcast.engine.pool.internal;

import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Who is on which task, and the moves that cover a task. Every move can be undone. It is reused from round to round. */
final class Covering {
    static final int FREE = -1;
    static final int ABSENT = -2;

    private final Board board;
    private final int[] taskCounts;

    /** For each task, who can do it: those with the fewest other tasks first, and among them the best. */
    private final int[][] preferred;

    private final int[] taskOf;
    private final double[] delivered;
    private final long[] paid;
    private final boolean[] visited;
    private double[] losses;
    private int free;

    /** So many at the head of this order of preference are not free. Tasks that are alike share an order. */
    private int taken;

    private int[] takenFrom = {};

    /** Pairs of a worker and where it was before a move. */
    private int[] log = new int[64];

    private int logged;

    Covering(Board board) {
        this.board = board;
        taskCounts = IntStream.range(0, board.workers())
                .map(worker -> (int) IntStream.range(0, board.tasks())
                        .filter(task -> board.able(worker, task))
                        .count())
                .toArray();
        preferred = new int[board.tasks()][];
        boolean[] differs = board.differsFromTheTaskBefore();
        Arrays.setAll(preferred, task -> differs[task] ? byPreference(task) : preferred[task - 1]);
        taskOf = new int[board.workers()];
        losses = new double[board.workers()];
        delivered = new double[board.tasks()];
        paid = new long[board.tasks()];
        visited = new boolean[board.tasks()];
    }

    /** Starts a round, given the quality that each worker loses to its load, which is NaN for one who is absent. */
    void start(double[] lost) {
        losses = lost;
        free = 0;
        taken = 0;
        for (int worker = 0; worker < taskOf.length; worker++) {
            taskOf[worker] = Double.isNaN(lost[worker]) ? ABSENT : FREE;
            free += taskOf[worker] == FREE ? 1 : 0;
        }
        Arrays.fill(delivered, 0);
        Arrays.fill(paid, 0);
        logged = 0;
    }

    int taskOf(int worker) {
        return taskOf[worker];
    }

    int[] ableOn(int task) {
        return preferred[task];
    }

    boolean anyFree() {
        return free > 0;
    }

    double delivered(int task) {
        return delivered[task];
    }

    long paid(int task) {
        return paid[task];
    }

    long budgetLeft(int task) {
        return board.budgets()[task] - paid[task];
    }

    boolean covered(int task) {
        return gap(task) <= 0;
    }

    double delivery(int worker, int task) {
        return Math.max(0, board.quality()[worker][task] - losses[worker]);
    }

    /** Covers the task, keeping every other cover, or changes nothing. */
    boolean cover(int task, boolean withinBudget) {
        int before = logged;
        Arrays.fill(visited, false);
        if (fill(task, true)) {
            economise(task);
            if (!withinBudget || budgetLeft(task) >= 0) {
                return true;
            }
        }
        undoTo(before);
        return false;
    }

    void clear() {
        undoTo(0);
    }

    void move(int worker, int task) {
        if (logged == log.length) {
            log = Arrays.copyOf(log, 2 * logged);
        }
        log[logged++] = worker;
        log[logged++] = taskOf[worker];
        place(worker, task);
    }

    /** Swaps the task's workers for cheaper ones while it is over its budget, at no cost to another task's cover or budget. */
    void economise(int task) {
        while (budgetLeft(task) < 0) {
            int dear = FREE;
            int cheap = FREE;
            long most = 0;
            for (int member : preferred[task]) {
                if (taskOf[member] != task) {
                    continue;
                }
                for (int other : preferred[task]) {
                    long saving = board.pay()[member] - board.pay()[other];
                    if (saving > most && maySwap(member, other, saving)) {
                        dear = member;
                        cheap = other;
                        most = saving;
                    }
                }
            }
            if (most == 0) {
                return;
            }
            move(dear, taskOf[cheap]);
            move(cheap, task);
        }
    }

    /** Frees each worker whose task stays covered without it. */
    void releaseSurplus() {
        for (int worker = 0; worker < taskOf.length; worker++) {
            if (isSurplus(worker)) {
                move(worker, FREE);
            }
        }
    }

    boolean isSurplus(int worker) {
        return taskOf[worker] >= 0 && gap(taskOf[worker]) + delivery(worker, taskOf[worker]) <= 0;
    }

    /** Its task pays this much in place of its price. It is the one move that cannot be undone. */
    void sendHome(int worker, long cents) {
        count(worker, -1);
        paid[taskOf[worker]] += cents;
        taskOf[worker] = ABSENT;
    }

    private boolean maySwap(int member, int other, long saving) {
        int task = taskOf[member];
        int source = taskOf[other];
        if (source == ABSENT || source == task || !staysCovered(task, member, other)) {
            return false;
        }
        return source == FREE
                || (board.able(member, source) && staysCovered(source, other, member) && budgetLeft(source) >= saving);
    }

    boolean staysCovered(int task, int leaving, int joining) {
        return gap(task) + delivery(leaving, task) - delivery(joining, task) <= 0;
    }

    private boolean fill(int task, boolean startsPath) {
        takeFree(task);
        while (!covered(task)) {
            if (startsPath) {
                Arrays.fill(visited, false);
            }
            visited[task] = true;
            if (free == 0 || !borrow(task)) {
                return false;
            }
        }
        return true;
    }

    /** Takes free workers in the order of preference, and closes the gap with the one who overshoots least. */
    private void takeFree(int task) {
        int closer = FREE;
        double overshoot = Double.POSITIVE_INFINITY;
        for (int next = firstFree(preferred[task]); next < preferred[task].length; next++) {
            int worker = preferred[task][next];
            if (free == 0
                    || covered(task)
                    || overshoot <= 2 * Board.TOLERANCE
                    || (closer != FREE && taskCounts[worker] > taskCounts[closer])) {
                break;
            }
            if (taskOf[worker] == FREE && delivery(worker, task) > 0) {
                double beyond = delivery(worker, task) - gap(task);
                if (beyond >= 0 && beyond < overshoot) {
                    closer = worker;
                    overshoot = beyond;
                } else if (closer == FREE) {
                    move(worker, task);
                }
            }
        }
        if (closer != FREE) {
            move(closer, task);
        }
    }

    private int firstFree(int[] order) {
        taken = order == takenFrom ? taken : 0;
        takenFrom = order;
        while (taken < order.length && taskOf[order[taken]] != FREE) {
            taken++;
        }
        return taken;
    }

    /** One step of an augmenting path: takes a worker from another task, which must then be covered again. */
    private boolean borrow(int task) {
        for (int worker : preferred[task]) {
            int lender = taskOf[worker];
            if (lender >= 0 && !visited[lender] && delivery(worker, task) > 0) {
                int before = logged;
                visited[lender] = true;
                move(worker, task);
                if (fill(lender, false)) {
                    return true;
                }
                undoTo(before);
            }
        }
        return false;
    }

    private double gap(int task) {
        return board.targets()[task] - Board.TOLERANCE - delivered[task];
    }

    private void undoTo(int mark) {
        for (; logged > mark; logged -= 2) {
            place(log[logged - 2], log[logged - 1]);
        }
    }

    private void place(int worker, int task) {
        count(worker, -1);
        taskOf[worker] = task;
        taken = task == FREE ? 0 : taken;
        count(worker, 1);
    }

    private void count(int worker, int sign) {
        int task = taskOf[worker];
        if (task == FREE) {
            free += sign;
        } else {
            delivered[task] += sign * delivery(worker, task);
            paid[task] += sign * board.pay()[worker];
        }
    }

    private int[] byPreference(int task) {
        int[] able = IntStream.range(0, board.workers())
                .filter(worker -> board.able(worker, task))
                .toArray();
        double aboveAll = 1
                + Arrays.stream(able)
                        .mapToDouble(worker -> board.quality()[worker][task])
                        .max()
                        .orElse(0);
        return Arrays.stream(Ranking.descending(
                        able.length, i -> board.quality()[able[i]][task] / aboveAll - taskCounts[able[i]]))
                .map(i -> able[i])
                .toArray();
    }
}
