package io.crewcast.engine.catalogue;

/** Whose staying away a site learns from. */
public enum Absence {
    /** Whoever has no row in a round was absent. */
    ANY,
    /** Only those who were booked, or whose row says no. */
    BOOKED
}
