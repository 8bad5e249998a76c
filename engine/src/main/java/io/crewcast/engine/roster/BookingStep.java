package io.crewcast.engine.roster;

/**
 * What last happened to one worker's booking for one round.
 *
 * <pre>
 * not booked → BOOKED | ASKED | CLAIMED
 * ASKED      → ACCEPTED | DECLINED | TAKEN_OFF
 * booked     → OFFERED | GIVEN_UP | TAKEN_OFF
 * OFFERED    → KEPT | HANDED_OVER | GIVEN_UP | TAKEN_OFF
 * </pre>
 */
public enum BookingStep {
    /** By an operator. */
    BOOKED,
    /** By an operator, at a site that asks for consent. */
    ASKED,
    ACCEPTED,
    CLAIMED,
    /** To the others. Its worker holds it until one of them takes it. */
    OFFERED,
    /** That offer is taken back. */
    KEPT,
    DECLINED,
    GIVEN_UP,
    /** By an operator. */
    TAKEN_OFF,
    HANDED_OVER;

    public boolean makesIt() {
        return this == BOOKED || this == ASKED || this == CLAIMED;
    }

    public boolean endsIt() {
        return this == DECLINED || this == GIVEN_UP || this == TAKEN_OFF || this == HANDED_OVER;
    }
}
