package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives some tasks new crews. In each round every open task names its best crew; contested workers grow dearer, and
 * unwanted ones cheaper. Every few rounds the least contested crew is settled and its workers leave the market.
 */
final class Auction {
    private final List<CrewSubproblem> recruiters;
    private final double[] bonus;
    private final int[] tasks;
    private final boolean[] taken;
    private final double[] prices;
    private final int[] bidders;
    private final TaskCrew[] bids;
    private final List<Integer> open = new ArrayList<>();
    private final Effort effort;

    Auction(
            List<CrewSubproblem> recruiters,
            double[] bonus,
            int[] tasks,
            boolean[] taken,
            double[] prices,
            Effort effort) {
        this.recruiters = recruiters;
        this.bonus = bonus;
        this.tasks = tasks;
        this.taken = taken;
        this.prices = prices.clone();
        this.bidders = new int[prices.length];
        this.bids = Arrays.stream(tasks)
                .mapToObj(task -> recruiters.get(task).core())
                .toArray(TaskCrew[]::new);
        this.effort = effort;
        IntStream.range(0, tasks.length).forEach(open::add);
    }

    /** A crew for each task, in their order; empty if the effort ran out. The crews are not yet confirmed. */
    Optional<TaskCrew[]> run(double step, int roundsToSettle) {
        while (!open.isEmpty()) {
            for (int round = 1; ; round++) {
                collectBids();
                if (effort.exhausted()) {
                    return Optional.empty();
                }
                boolean hurried = effort.shareLeft() < 0.2 + 0.6 * Math.pow((double) open.size() / tasks.length, 2);
                if (round == roundsToSettle || open.size() == 1 || hurried) {
                    break;
                }
                movePrices(step);
            }
            settle();
        }
        Arrays.fill(prices, 0);
        for (int i = 0; i < tasks.length; i++) {
            bids[i].mark(taken, false);
            recruiters.get(tasks[i]).remember(bids[i], prices);
            bids[i] = recruiters.get(tasks[i]).recruit(prices, taken, CrewSubproblem.AT_ANY_PRICE, 1, effort);
            bids[i].mark(taken, true);
        }
        return Optional.of(bids);
    }

    private void collectBids() {
        Arrays.fill(bidders, 0);
        effort.spend(bidders.length);
        for (int i : open) {
            bids[i] = recruiters.get(tasks[i]).recruit(prices, taken, bonus[tasks[i]], 1, effort);
            for (Candidate term : bids[i].terms()) {
                bidders[term.worker()]++;
            }
        }
    }

    private void movePrices(double step) {
        for (int worker = 0; worker < prices.length; worker++) {
            prices[worker] = Math.max(0, prices[worker] + step * (bidders[worker] - 1));
        }
    }

    /** Settles a share of the open tasks, so that the rounds needed grow only with the logarithm of their number. */
    private void settle() {
        open.sort(Comparator.comparing((Integer i) -> !bids[i].guaranteed()).thenComparingInt(this::rivals));
        int left = 1 + open.size() / 8;
        for (Iterator<Integer> next = open.iterator(); left > 0 && next.hasNext(); ) {
            TaskCrew bid = bids[next.next()];
            if (bid.avoids(taken)) {
                bid.mark(taken, true);
                next.remove();
                left--;
            }
        }
    }

    private int rivals(int i) {
        int rivals = 0;
        for (Candidate term : bids[i].terms()) {
            rivals += bidders[term.worker()] - 1;
        }
        return rivals;
    }
}
