package io.crewcast.engine.assignment;

/** Whether values are gains or costs. */
public enum Sense {
    MAX,
    MIN
}
