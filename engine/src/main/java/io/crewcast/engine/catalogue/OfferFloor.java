package io.crewcast.engine.catalogue;

/** What an offer pays at least, beyond the site's least reward and hourly pay. */
public enum OfferFloor {
    /** The worker's cost and least profit. */
    COST,
    /** Nothing more, so an offer may pay less than the work costs. */
    MIN_REWARD
}
