package io.crewcast.engine.catalogue;

/** How a site fills the gaps that contracts leave in a round. */
public enum PolicyKind {
    COVER,
    MAX_QUALITY,
    ENGAGEMENT,
    POSTED_PRICE,
    SINGLE_CHOICE,
    PAIRED_CHOICE,
    LEARNED_ALLOCATION
}
