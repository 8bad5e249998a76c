package io.crewcast.engine.contracts;

import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The contracts that one task could make with workers who are not taken, at the market's prices. */
final class AvailableCandidates {
    private final double[] prices;
    private final double target;
    private final Effort effort;
    private final Candidate[] ranked;

    AvailableCandidates(TaskCandidates need, double[] prices, boolean[] taken, Effort effort) {
        this.prices = prices;
        this.target = need.demand().target();
        this.effort = effort;
        Candidate[] open = new Candidate[need.terms().length];
        int count = 0;
        int[] workers = need.workers();
        for (int i = 0; i < workers.length; i++) {
            if (!taken[workers[i]]) {
                open[count++] = need.terms()[i];
            }
        }
        effort.spend(200 + open.length);
        ranked = sorted(open, count, term -> term.profit(prices), effort);
    }

    /** The most profitable first. */
    Candidate[] ranked() {
        return ranked;
    }

    double profit(Candidate term) {
        return term.profit(prices);
    }

    int countAbove(double profit) {
        int low = 0;
        for (int high = ranked.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (profit(ranked[middle]) > profit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    Candidate[] by(ToDoubleFunction<Candidate> key) {
        return sorted(ranked, ranked.length, key, effort);
    }

    /**
     * A greedy order, drawn at random, because good crews come in kinds that single swaps do not connect: a few
     * reliable workers or many flaky ones, all HARD or all SOFT. Gains are weighed against the budget that they use,
     * and losses against the cover that they buy.
     */
    Candidate[] greedyOrder(SplittableRandom random) {
        int budgetTilt = random.nextInt(6);
        int thrift = random.nextBoolean() ? 2 : 2 + random.nextInt(24);
        double caution = random.nextBoolean() ? random.nextDouble(1.3) : -1;
        int coverTilt = 1 + random.nextInt(6);
        int qualityTilt = 1 + random.nextInt(8);
        int shunned = random.nextInt(4);
        return by(term -> {
            double profit = profit(term);
            double shun = shunned == (term.level() == Level.HARD ? 0 : 1) ? 10 : 1;
            if (profit > 0) {
                return profit / (shun * halfPower(1 + term.cents(), thrift) * halfPower(term.attendance(), budgetTilt));
            }
            double cover = caution >= 0
                    ? cover(term, caution)
                    : halfPower(term.attendance(), coverTilt)
                            * halfPower(term.delivery().mean(), qualityTilt);
            return (profit - 1e-9) * shun / cover;
        });
    }

    /** The order that most often makes a good crew at the first try. */
    Candidate[] plainOrder() {
        return by(term -> profit(term) > 0
                ? profit(term) / (1 + term.cents()) / halfPower(term.attendance(), 1)
                : (profit(term) - 1e-9) / cover(term, 0.7));
    }

    /** What a term adds to a low quantile of a normal sum. Its variance matters less the larger the crew must be. */
    private double cover(Candidate term, double caution) {
        double quality = term.delivery().mean();
        double varianceWeight = Math.min(0.9, caution * Math.sqrt(quality / (target + 1e-9)));
        return term.attendance() * quality * (1 - varianceWeight * (1 - term.attendance())) + 1e-30;
    }

    /** Cover for the money, whatever the profit: the order for a tight budget. */
    Candidate[] thriftyOrder(SplittableRandom random) {
        int tilt = random.nextInt(5);
        return by(term -> term.delivery().mean() * halfPower(term.attendance(), tilt) / (1 + term.cents()));
    }

    private static double halfPower(double base, int halves) {
        double power = halves % 2 == 0 ? 1 : Math.sqrt(base);
        for (int i = 1; i < halves; i += 2) {
            power *= base;
        }
        return power + 1e-30;
    }

    private static Candidate[] sorted(Candidate[] terms, int count, ToDoubleFunction<Candidate> key, Effort effort) {
        effort.spend(25L * count);
        int[] order = Ranking.descending(count, i -> key.applyAsDouble(terms[i]));
        Candidate[] sorted = new Candidate[count];
        Arrays.setAll(sorted, i -> terms[order[i]]);
        return sorted;
    }
}
