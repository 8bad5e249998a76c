package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns prices into crews that share no worker, for some of the tasks. In each round every open task bids for its best
 * crew, and then the prices of contested workers rise and those of unwanted workers fall. Every few rounds the least
 * contested bids are awarded, which takes their workers out of the auction.
 */
public final class Auction {
    /** Each task bids many times, and starts from its earlier bids, so one bid gets the least local search. */
    private static final int BID_ITERATIONS = 1;

    /** One open task in this many is awarded at a time: fewer would let prices adapt more, but take more rounds. */
    private static final int AWARD_ONE_IN = 8;

    /** An unfinished auction yields nothing, so prices stop moving when less than this share of the effort is left. */
    private static final double RESERVE = 0.2;

    /** The reserve is larger by up to this share while many tasks are open, as they still have to bid. */
    private static final double RESERVE_FOR_OPEN_TASKS = 0.6;

    private final List<CrewSubproblem> subproblems;
    private final double[] bonuses;
    private final int[] tasks;
    private final boolean[] taken;
    private final double[] prices;
    private final int[] bidsByWorker;
    private final TaskCrew[] bids;
    private final Effort effort;

    /** The positions in {@link #tasks} of those that have not been awarded a crew. */
    private final List<Integer> open = new ArrayList<>();

    /** The auction changes {@code taken}, but works on a copy of the prices. */
    Auction(
            List<CrewSubproblem> subproblems,
            double[] bonuses,
            int[] tasks,
            boolean[] taken,
            double[] prices,
            Effort effort) {
        this.subproblems = subproblems;
        this.bonuses = bonuses;
        this.tasks = tasks;
        this.taken = taken;
        this.prices = prices.clone();
        this.bidsByWorker = new int[prices.length];
        this.bids = Arrays.stream(tasks)
                .mapToObj(task -> subproblems.get(task).mandatoryCrew())
                .toArray(TaskCrew[]::new);
        this.effort = effort;
        IntStream.range(0, tasks.length).forEach(open::add);
    }

    /** An auction of every worker among all the tasks. */
    public static Auction ofAllTasks(
            List<CrewSubproblem> subproblems, double[] bonuses, double[] prices, Effort effort) {
        int[] all = IntStream.range(0, subproblems.size()).toArray();
        return new Auction(subproblems, bonuses, all, new boolean[prices.length], prices, effort);
    }

    /**
     * Returns a crew for each of its tasks, in their order, or nothing if the effort ran out. The crews are not yet
     * confirmed.
     *
     * @param priceStep how far a worker's price moves in a round, for each bid more or less than one
     */
    public Optional<TaskCrew[]> run(double priceStep, int roundsPerAward) {
        while (!open.isEmpty()) {
            for (int round = 1; ; round++) {
                collectBids();
                if (effort.exhausted()) {
                    return Optional.empty();
                }
                if (round == roundsPerAward || open.size() == 1 || mustHurry()) {
                    break;
                }
                movePrices(priceStep);
            }
            awardLeastContested();
        }
        offerLeftoverWorkers();
        return Optional.of(bids);
    }

    private boolean mustHurry() {
        double openShare = (double) open.size() / tasks.length;
        return effort.shareLeft() < RESERVE + RESERVE_FOR_OPEN_TASKS * Math.pow(openShare, 2);
    }

    private void collectBids() {
        Arrays.fill(bidsByWorker, 0);
        effort.spend(bidsByWorker.length);
        for (int i : open) {
            bids[i] = subproblems.get(tasks[i]).solve(prices, taken, bonuses[tasks[i]], BID_ITERATIONS, effort);
            for (Candidate member : bids[i].members()) {
                bidsByWorker[member.worker()]++;
            }
        }
    }

    private void movePrices(double step) {
        for (int worker = 0; worker < prices.length; worker++) {
            prices[worker] = Math.max(0, prices[worker] + step * (bidsByWorker[worker] - 1));
        }
    }

    /**
     * Awards a share of the open tasks, so that the rounds grow with the logarithm of their number. Guarantees go
     * first.
     */
    private void awardLeastContested() {
        open.sort(Comparator.comparing((Integer i) -> !bids[i].guaranteed()).thenComparingInt(this::rivalBids));
        int left = 1 + open.size() / AWARD_ONE_IN;
        for (Iterator<Integer> next = open.iterator(); left > 0 && next.hasNext(); ) {
            TaskCrew bid = bids[next.next()];
            if (bid.avoids(taken)) {
                bid.mark(taken, true);
                next.remove();
                left--;
            }
        }
    }

    private int rivalBids(int i) {
        int rivals = 0;
        for (Candidate member : bids[i].members()) {
            rivals += bidsByWorker[member.worker()] - 1;
        }
        return rivals;
    }

    /** Lets each task in turn improve its crew with the workers whom nobody won, at no price. */
    private void offerLeftoverWorkers() {
        Arrays.fill(prices, 0);
        for (int i = 0; i < tasks.length; i++) {
            CrewSubproblem subproblem = subproblems.get(tasks[i]);
            bids[i].mark(taken, false);
            subproblem.remember(bids[i], prices);
            bids[i] = subproblem.solve(prices, taken, CrewSubproblem.GUARANTEE_FIRST, BID_ITERATIONS, effort);
            bids[i].mark(taken, true);
        }
    }
}
