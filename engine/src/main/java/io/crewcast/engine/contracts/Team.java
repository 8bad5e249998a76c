package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.Comparator;

/** A crew that keeps to its task's overrun limit, as the search holds it. */
record Team(Term[] terms, long key, double value, boolean guaranteed) {
    static Team of(Term[] terms, boolean guaranteed) {
        Term[] sorted = terms.clone();
        Arrays.sort(sorted, Comparator.comparingInt(Term::worker));
        double value = 0;
        for (Term term : sorted) {
            value += term.value();
        }
        return new Team(sorted, keyOf(sorted, sorted.length), value, guaranteed);
    }

    static long keyOf(Term[] terms, int size) {
        long key = 0;
        for (int i = 0; i < size; i++) {
            key += terms[i].key();
        }
        return key;
    }

    static Crew crewOf(Term[] terms, int size) {
        return new Crew(Arrays.stream(terms, 0, size).map(Term::member).toList());
    }

    Crew crew() {
        return crewOf(terms, terms.length);
    }

    double profit(double[] prices) {
        double profit = value;
        for (Term term : terms) {
            profit -= prices[term.worker()];
        }
        return profit;
    }

    boolean avoids(boolean[] taken) {
        for (Term term : terms) {
            if (taken[term.worker()]) {
                return false;
            }
        }
        return true;
    }

    void mark(boolean[] taken, boolean state) {
        for (Term term : terms) {
            taken[term.worker()] = state;
        }
    }
}
