package io.crewcast.engine.contracts;

/** What a plan aims for, once it guarantees as many tasks as it can. */
public enum Objective {
    /** The most expected quality. */
    MAX_QUALITY,
    /** The least expected pay. A task without a guarantee gets no new contracts. */
    MIN_COST,
    /** The least expected pay for contracts and backup hiring together, at the site's confidence. Only a site can be planned so. */
    MIN_TOTAL_COST
}
