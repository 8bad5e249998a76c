package io.crewcast.engine.contracts;

/** Why a task has no guarantee. */
public enum Cause {
    BUDGET,
    TOO_FEW_WORKERS
}
