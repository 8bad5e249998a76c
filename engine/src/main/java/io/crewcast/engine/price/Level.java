package io.crewcast.engine.price;

/** How firmly a worker commits to a task's quality. */
public enum Level {
    /** Full quality whatever the worker's other load, at a premium. */
    HARD,
    /** Quality falls with the worker's other load. */
    SOFT
}
