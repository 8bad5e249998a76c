package io.crewcast.engine.solve;

/** How far a solver got. */
public enum Status {
    OPTIMAL,
    FEASIBLE,
    /** An answer that misses some guarantee, and says which. */
    PARTIAL,
    INFEASIBLE,
    UNKNOWN;

    public boolean hasAnswer() {
        return this != INFEASIBLE && this != UNKNOWN;
    }
}
