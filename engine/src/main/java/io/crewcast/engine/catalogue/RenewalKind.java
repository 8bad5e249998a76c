package io.crewcast.engine.catalogue;

/** Who renews a site's contracts, and tops its crew up. */
public enum RenewalKind {
    /** An operator asks for a renewal, and signs it. */
    MANUAL,
    /** Each renewal is drafted when it is due, and an operator signs it. */
    PROPOSE,
    /** Each renewal is drafted and signed when it is due. */
    AUTO
}
