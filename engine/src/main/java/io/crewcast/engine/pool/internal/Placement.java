package io.crewcast.engine.pool.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the workers of a pool who came on tasks. Rounds and the simulation behind a promise both run this one rule. */
public final class Placement {
    /** AUTO asks the integer program only up to this many pairs of a worker and a task, where it answers in milliseconds. */
    private static final int MOST_PAIRS_FOR_AUTO = 600;

    /** A task, as placement sees it. */
    public record Post(String task, double target, Money budget) {}

    /** A worker who came, with its contract, and the quality that it loses to this round's load. */
    public record Arrival(Contract contract, double loss) {
        private Placed onItsOwnTask() {
            return new Placed(contract, requireNonNull(contract.task()), Math.max(0, contract.quality() - loss));
        }
    }

    /** A worker's task, and what it should deliver there. */
    public record Placed(Contract contract, String task, double quality) {}

    private final Board board;
    private final Covering covering;
    private final double[] lowest;
    private final double[] highest;
    private final int[] others;

    /** What each task takes of this round's supply at least. */
    private final double[] needs;

    private double supply;

    Placement(Board board, int[] guaranteed) {
        this.board = board;
        covering = new Covering(board);
        lowest = Stream.of(board.quality())
                .mapToDouble(own -> Arrays.stream(own)
                        .filter(quality -> quality != Board.UNABLE)
                        .min()
                        .orElse(0))
                .toArray();
        highest = Stream.of(board.quality())
                .mapToDouble(own -> Arrays.stream(own).max().orElse(0))
                .toArray();
        others = Turns.smallestFirst(
                IntStream.range(0, board.tasks())
                        .filter(task -> Arrays.stream(guaranteed).noneMatch(each -> each == task))
                        .toArray(),
                board.targets());
        needs = new double[board.tasks()];
    }

    /**
     * Gives each arrival one of its tasks. The same question always gets the same answer.
     *
     * @param turns the guaranteed tasks, in the order in which they are served
     */
    public static List<Placed> place(List<Post> posts, List<String> turns, List<Arrival> arrivals, Method method) {
        if (arrivals.stream().allMatch(arrival -> arrival.contract().task() != null)) {
            return arrivals.stream().map(Arrival::onItsOwnTask).toList();
        }
        List<String> ids = posts.stream().map(Post::task).toList();
        Board board = board(posts, arrivals);
        int[] order =
                turns.stream().mapToInt(ids::indexOf).filter(task -> task >= 0).toArray();
        Placement placement = new Placement(board, order);
        placement.cover(arrivals.stream().mapToDouble(Arrival::loss).toArray(), order);
        boolean small = (long) board.workers() * board.tasks() <= MOST_PAIRS_FOR_AUTO;
        if ((small || method == Method.CP_SAT) && !placement.provablyBest(order)) {
            CoverProgram.improve(board, placement.covering, order, placement.others);
        }
        Covering placed = placement.placeTheRest(order);
        return IntStream.range(0, arrivals.size())
                .filter(worker -> placed.taskOf(worker) >= 0)
                .mapToObj(worker -> new Placed(
                        arrivals.get(worker).contract(),
                        ids.get(placed.taskOf(worker)),
                        placed.delivery(worker, placed.taskOf(worker))))
                .toList();
    }

    static Board board(List<Post> posts, List<Arrival> arrivals) {
        List<String> ids = posts.stream().map(Post::task).toList();
        return new Board(
                posts.stream().mapToDouble(Post::target).toArray(),
                posts.stream().mapToLong(post -> post.budget().cents()).toArray(),
                arrivals.stream()
                        .map(arrival -> Board.byTask(arrival.contract().qualityByTask(), ids))
                        .toArray(double[][]::new),
                arrivals.stream()
                        .mapToLong(arrival -> arrival.contract().payment().cents())
                        .toArray());
    }

    /** The rule without the integer program, which can only cover more. The next call overwrites the answer. */
    Covering place(double[] losses, int[] order) {
        cover(losses, order);
        return placeTheRest(order);
    }

    private void cover(double[] losses, int[] order) {
        covering.start(losses);
        measure(losses);
        int[] smallestFirst = Turns.smallestFirst(order, needs);
        boolean[] served = Turns.served(order, smallestFirst, needs, supply);
        int inTurn = coverInTurn(order, served);
        // Workers' own tasks and qualities can spoil a choice that the total supply allows.
        if (inTurn < mostCovered(smallestFirst, supply) && !Arrays.equals(order, smallestFirst)) {
            covering.clear();
            if (coverEach(smallestFirst, task -> true, false) <= inTurn) {
                covering.clear();
                coverInTurn(order, served);
            }
        }
        coverEach(others, task -> true, true);
    }

    private int coverInTurn(int[] order, boolean[] served) {
        return coverEach(order, task -> served[task], false) + coverEach(order, task -> !served[task], false);
    }

    private int coverEach(int[] tasks, IntPredicate which, boolean withinBudget) {
        int covered = 0;
        for (int task : tasks) {
            covered += which.test(task) && covering.cover(task, withinBudget) ? 1 : 0;
        }
        return covered;
    }

    /** Where all who came deliver the same, a task's need is rounded up to whole heads, which makes the count exact. */
    private void measure(double[] losses) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        supply = 0;
        for (int worker = 0; worker < losses.length; worker++) {
            if (!Double.isNaN(losses[worker])) {
                least = Math.min(least, lowest[worker] - losses[worker]);
                most = Math.max(most, highest[worker] - losses[worker]);
                supply += Math.max(0, highest[worker] - losses[worker]);
            }
        }
        for (int task = 0; task < needs.length; task++) {
            needs[task] =
                    least == most && most > 0 ? most * Board.heads(board.targets()[task], most) : board.targets()[task];
        }
    }

    private int mostCovered(int[] smallestFirst, double available) {
        int count = 0;
        for (double used = 0; count < smallestFirst.length; count++) {
            used += needs[smallestFirst[count]];
            if (used > available + Board.TOLERANCE) {
                break;
            }
        }
        return count;
    }

    private boolean provablyBest(int[] order) {
        double left = supply
                - Arrays.stream(order)
                        .filter(covering::covered)
                        .mapToDouble(task -> needs[task])
                        .sum();
        return Arrays.stream(order).filter(covering::covered).count()
                        == mostCovered(Turns.smallestFirst(order, needs), supply)
                && Arrays.stream(others).filter(covering::covered).count() == mostCovered(others, left);
    }

    /** Everyone who came works: first where a gap remains and the budget allows, and then where most budget is left. */
    private Covering placeTheRest(int[] order) {
        narrowGaps(order);
        narrowGaps(others);
        for (int worker = 0; worker < board.workers(); worker++) {
            if (covering.taskOf(worker) == Covering.FREE) {
                covering.move(worker, withMostBudgetLeft(worker));
            }
        }
        return covering;
    }

    private void narrowGaps(int[] tasks) {
        for (int task : tasks) {
            int[] able = covering.ableOn(task);
            for (int i = 0; i < able.length && covering.anyFree() && !covering.covered(task); i++) {
                if (covering.taskOf(able[i]) == Covering.FREE && board.pay()[able[i]] <= covering.budgetLeft(task)) {
                    covering.move(able[i], task);
                }
            }
        }
    }

    private int withMostBudgetLeft(int worker) {
        int best = Covering.FREE;
        for (int task = 0; task < board.tasks(); task++) {
            if (board.able(worker, task)
                    && (best == Covering.FREE || covering.budgetLeft(task) > covering.budgetLeft(best))) {
                best = task;
            }
        }
        return best;
    }
}
