package io.crewcast.engine.round;

/** What a line of the ledger is for. */
public enum PaymentKind {
    CONTRACT,
    OFFER,
    STAFF,
    /** An operator's correction. Rounds make none. */
    ADJUSTMENT,
    /** For a spare worker who was sent home. */
    STANDBY
}
