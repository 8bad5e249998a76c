package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.Comparator;

/** A crew that keeps to its task's overrun limit, as the search holds it. */
record TaskCrew(Candidate[] terms, long key, double value, boolean guaranteed) {
    static TaskCrew of(Candidate[] terms, boolean guaranteed) {
        Candidate[] sorted = terms.clone();
        Arrays.sort(sorted, Comparator.comparingInt(Candidate::worker));
        double value = 0;
        for (Candidate term : sorted) {
            value += term.value();
        }
        return new TaskCrew(sorted, keyOf(sorted, sorted.length), value, guaranteed);
    }

    static long keyOf(Candidate[] terms, int size) {
        long key = 0;
        for (int i = 0; i < size; i++) {
            key += terms[i].key();
        }
        return key;
    }

    static Crew crewOf(Candidate[] terms, int size) {
        return new Crew(Arrays.stream(terms, 0, size).map(Candidate::member).toList());
    }

    Crew crew() {
        return crewOf(terms, terms.length);
    }

    double profit(double[] prices) {
        double profit = value;
        for (Candidate term : terms) {
            profit -= prices[term.worker()];
        }
        return profit;
    }

    boolean avoids(boolean[] taken) {
        for (Candidate term : terms) {
            if (taken[term.worker()]) {
                return false;
            }
        }
        return true;
    }

    void mark(boolean[] taken, boolean state) {
        for (Candidate term : terms) {
            taken[term.worker()] = state;
        }
    }
}
