package io.crewcast.engine.round;

/** Where a round is in its life. */
public enum Phase {
    CHECK_IN,
    RECRUITING,
    WORKING,
    SETTLED,
    CANCELLED;

    public boolean isOver() {
        return this == SETTLED || this == CANCELLED;
    }
}
