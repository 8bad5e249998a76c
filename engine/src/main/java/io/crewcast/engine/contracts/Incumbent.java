package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Progress;
import java.util.function.Consumer;

/** The best plan so far and the best bound on it. It tells the listener of each change in either. */
final class Incumbent {
    private final Instance instance;
    private final Consumer<Progress> listener;
    private Plan roster;
    private double bound = Double.POSITIVE_INFINITY;
    private boolean provenBest;

    Incumbent(Instance instance, Plan first, Consumer<Progress> listener) {
        this.instance = instance;
        this.listener = listener;
        this.roster = first;
    }

    Plan roster() {
        return roster;
    }

    /** Takes a copy of a better plan. A bound holds only for the tasks that were guaranteed when it was proven. */
    boolean offer(Plan other) {
        if (!other.score().beats(roster.score())) {
            return false;
        }
        if (!other.guaranteed().equals(roster.guaranteed())) {
            bound = Double.POSITIVE_INFINITY;
        }
        roster = other.copy();
        report();
        return true;
    }

    void tighten(double proven) {
        if (proven < bound) {
            bound = proven;
            report();
        }
    }

    /** No plan at all is better, whichever tasks it guarantees. */
    void proveBest() {
        provenBest = true;
        tighten(roster.score().value());
    }

    boolean bounded() {
        return Double.isFinite(bound);
    }

    boolean meetsBound() {
        double value = roster.score().value();
        return bound - value <= 1e-7 * (1 + Math.abs(value));
    }

    boolean guaranteesAll() {
        return roster.guaranteed().cardinality() == instance.needs().size();
    }

    boolean proven() {
        return provenBest || (guaranteesAll() && meetsBound());
    }

    Progress progress() {
        double value = roster.score().value();
        return new Progress(
                instance.reported(value),
                bounded() ? instance.reported(meetsBound() ? value : bound) : null,
                roster.guaranteed().cardinality());
    }

    private void report() {
        listener.accept(progress());
    }
}
