package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.solve.Progress;
import java.util.function.Consumer;

/** The best plan so far, and the best upper bound on its value. It tells the listener when either changes. */
public final class Incumbent {
    /** A relative gap this small between the plan and the bound is put down to rounding, and counts as none. */
    private static final double GAP_TOLERANCE = 1e-7;

    private final Instance instance;
    private final Consumer<Progress> listener;
    private Plan plan;
    private double bound = Double.POSITIVE_INFINITY;
    private boolean markedOptimal;

    public Incumbent(Instance instance, Plan first, Consumer<Progress> listener) {
        this.instance = instance;
        this.listener = listener;
        this.plan = first;
    }

    public Plan plan() {
        return plan;
    }

    /**
     * Keeps a copy of the plan if it is better, and returns whether it was. Its crews must be confirmed. A bound holds
     * only for the tasks that were guaranteed when it was proven, so it is dropped when those change.
     */
    public boolean offer(Plan other) {
        if (!other.score().beats(plan.score())) {
            return false;
        }
        if (!other.guaranteedTasks().equals(plan.guaranteedTasks())) {
            bound = Double.POSITIVE_INFINITY;
        }
        plan = other.copy();
        listener.accept(progress());
        return true;
    }

    public void tightenBound(double proven) {
        if (proven < bound) {
            bound = proven;
            listener.accept(progress());
        }
    }

    /** Records that no plan is better, whichever tasks it guarantees. */
    public void markOptimal() {
        markedOptimal = true;
        tightenBound(plan.score().value());
    }

    public boolean hasBound() {
        return Double.isFinite(bound);
    }

    public boolean guaranteesAll() {
        return plan.guaranteedTasks().cardinality() == instance.tasks().size();
    }

    public boolean isOptimal() {
        return markedOptimal || (guaranteesAll() && meetsBound());
    }

    public Progress progress() {
        double value = plan.score().value();
        return new Progress(
                instance.toObjective(value),
                hasBound() ? instance.toObjective(meetsBound() ? value : bound) : null,
                plan.guaranteedTasks().cardinality());
    }

    private boolean meetsBound() {
        double value = plan.score().value();
        return bound - value <= GAP_TOLERANCE * (1 + Math.abs(value));
    }
}
