package io.crewcast.engine.bidding;

/** How bids are chosen. All but AUTO are the paper's. */
public enum BidMethod {
    /** The exact probability of the guarantee. */
    AUTO,
    /** The chances of failure add up to no more than the risk. */
    BOOLE,
    /** Equal marginal cost, with the expected number of successes bisected against a simulation. For SHARE only. */
    BISECTION,
    /** One bid for each location, by the normal approximation. For SHARE only. */
    STATIC,
    /** Every slot succeeds with the guarantee's confidence. */
    UNIFORM,
    /** Every slot's chance is drawn uniformly. */
    RANDOM
}
