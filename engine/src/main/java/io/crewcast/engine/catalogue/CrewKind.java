package io.crewcast.engine.catalogue;

/** What a site's contracts bind a worker to. */
public enum CrewKind {
    /** One task, which therefore carries its own spare workers. */
    PER_TASK,
    /** Any task that it can do, given out at the cut-off. The tasks share their spare workers. */
    POOLED,
    /** The weekly shifts that the contract names, and in each of those any task that it can do. */
    ROSTERED
}
