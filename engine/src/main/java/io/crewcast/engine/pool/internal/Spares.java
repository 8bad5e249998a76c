package io.crewcast.engine.pool.internal;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.core.Money;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sends home the workers whom a round can do without. Rounds and the simulation behind a plan both run this one rule.
 *
 * <p>A worker is spare if every task that it could do is covered without it. Placement may have put the one whose turn it is
 * on a task that needs it. A spare worker then takes that task over, so turns do not depend on the placement.
 */
public final class Spares {

    /** Each at the task whose budget pays for it. */
    public record Split(List<Placement.Placed> working, List<Placement.Placed> sentHome) {}

    private final Board board;
    private final long[] standbyPay;

    Spares(Board board, StandbyRate rate) {
        this.board = board;
        standbyPay = Arrays.stream(board.pay())
                .map(cents -> rate.of(new Money(cents)).cents())
                .toArray();
    }

    /** The arrivals are in the order of their turns, and have been placed so. */
    public static Split among(
            List<Placement.Arrival> arrivals,
            List<Placement.Placed> placed,
            List<Placement.Post> posts,
            StandbyRate rate) {
        List<String> tasks = posts.stream().map(Placement.Post::task).toList();
        Map<String, String> given =
                placed.stream().collect(Collectors.toMap(each -> each.contract().worker(), Placement.Placed::task));
        Board board = Placement.board(posts, arrivals);
        Covering covering = new Covering(board);
        covering.start(arrivals.stream().mapToDouble(Placement.Arrival::loss).toArray());
        int[] turns = IntStream.range(0, arrivals.size())
                .filter(worker ->
                        given.containsKey(arrivals.get(worker).contract().worker()))
                .toArray();
        for (int worker : turns) {
            covering.move(
                    worker,
                    tasks.indexOf(given.get(arrivals.get(worker).contract().worker())));
        }
        int[] paidBy = new Spares(board, rate).sendHome(covering, turns);
        Split split = new Split(new ArrayList<>(), new ArrayList<>());
        for (int worker : turns) {
            Contract contract = arrivals.get(worker).contract();
            int task = covering.taskOf(worker);
            if (task >= 0) {
                split.working.add(new Placement.Placed(contract, tasks.get(task), covering.delivery(worker, task)));
            } else {
                split.sentHome.add(new Placement.Placed(contract, tasks.get(paidBy[worker]), 0));
            }
        }
        return split;
    }

    /** For each worker who was sent home, the task that pays for it. */
    int[] sendHome(Covering placed, int[] turns) {
        int[] paidBy = new int[board.workers()];
        int[] gaps = IntStream.range(0, board.tasks())
                .filter(task -> !placed.covered(task))
                .toArray();
        List<Integer> surplus = IntStream.range(0, board.workers())
                .filter(placed::isSurplus)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int turn = 0; turn < turns.length && !surplus.isEmpty(); turn++) {
            int worker = turns[turn];
            if (placed.taskOf(worker) >= 0
                    && Arrays.stream(gaps).noneMatch(task -> board.able(worker, task))
                    && (placed.isSurplus(worker) || isRelieved(placed, worker, surplus))) {
                paidBy[worker] = placed.taskOf(worker);
                placed.sendHome(worker, standbyPay[worker]);
                surplus.removeIf(other -> !placed.isSurplus(other));
            }
        }
        return paidBy;
    }

    /** Swaps the worker with one of these who can do its work, unless that takes either task beyond its budget. */
    private boolean isRelieved(Covering placed, int worker, List<Integer> surplus) {
        int own = placed.taskOf(worker);
        for (int other : surplus) {
            int theirs = placed.taskOf(other);
            if (theirs != own
                    && board.able(other, own)
                    && board.able(worker, theirs)
                    && placed.staysCovered(own, worker, other)
                    && board.pay()[other] - board.pay()[worker] <= Math.max(0, placed.budgetLeft(own))
                    && standbyPay[worker] - board.pay()[other] <= Math.max(0, placed.budgetLeft(theirs))) {
                placed.move(other, own);
                placed.move(worker, theirs);
                return true;
            }
        }
        return false;
    }
}
