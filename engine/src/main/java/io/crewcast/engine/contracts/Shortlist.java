package io.crewcast.engine.contracts;

import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The contracts that one task could make with workers who are not taken, at the market's prices. */
final class Shortlist {
    private final double[] prices;
    private final Effort effort;
    private final Term[] ranked;

    Shortlist(Need need, double[] prices, boolean[] taken, Effort effort) {
        this.prices = prices;
        this.effort = effort;
        Term[] open = new Term[need.terms().length];
        int count = 0;
        for (Term term : need.terms()) {
            if (!taken[term.worker()]) {
                open[count++] = term;
            }
        }
        effort.spend(200 + open.length);
        ranked = sorted(open, count, term -> term.profit(prices), effort);
    }

    /** The most profitable first. */
    Term[] ranked() {
        return ranked;
    }

    double profit(Term term) {
        return term.profit(prices);
    }

    Term[] by(ToDoubleFunction<Term> key) {
        return sorted(ranked, ranked.length, key, effort);
    }

    /**
     * A greedy order, drawn at random, because good crews come in kinds that single swaps do not connect: a few
     * reliable workers or many flaky ones, all HARD or all SOFT. Gains are weighed against the budget that they use,
     * and losses against the cover that they buy.
     */
    Term[] greedyOrder(SplittableRandom random) {
        int budgetTilt = random.nextInt(6);
        int coverTilt = 1 + random.nextInt(6);
        int qualityTilt = 1 + random.nextInt(8);
        int shunned = random.nextInt(4);
        return by(term -> {
            double profit = profit(term);
            double shun = shunned == (term.level() == Level.HARD ? 0 : 1) ? 10 : 1;
            return profit > 0
                    ? profit / (shun * (1 + term.cents()) * halfPower(term.attendance(), budgetTilt))
                    : (profit - 1e-9)
                            * shun
                            / (halfPower(term.attendance(), coverTilt)
                                    * halfPower(term.delivery().mean(), qualityTilt));
        });
    }

    /** Cover for the money, whatever the profit: the order for a tight budget. */
    Term[] thriftyOrder(SplittableRandom random) {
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

    private static Term[] sorted(Term[] terms, int count, ToDoubleFunction<Term> key, Effort effort) {
        effort.spend(25L * count);
        int[] order = Ranking.descending(count, i -> key.applyAsDouble(terms[i]));
        Term[] sorted = new Term[count];
        Arrays.setAll(sorted, i -> terms[order[i]]);
        return sorted;
    }
}
