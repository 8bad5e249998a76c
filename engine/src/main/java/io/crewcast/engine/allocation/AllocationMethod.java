package io.crewcast.engine.allocation;

/** How tasks are given out. All keep to the capacities, and only AUTO and CP_SAT look at the models. */
public enum AllocationMethod {
    AUTO,
    /** Any worker with room. */
    RANDOM,
    /** The largest task first, to the worker with the least effort so far. */
    LOAD_BALANCE,
    /** The most valuable task first, to the most reputable worker with room. */
    REPUTATION,
    /** The problem of AUTO, solved by OR-Tools. */
    CP_SAT
}
