package io.crewcast.engine.solve;

/** How contracts are planned, or a round's gaps are filled. EXHAUSTIVE, STOCHASTIC and GP_SCA are from Liwang et al. */
public enum Method {
    AUTO,
    EXHAUSTIVE,
    STOCHASTIC,
    GP_SCA,
    /** The general solver of Google's OR-Tools. */
    CP_SAT
}
