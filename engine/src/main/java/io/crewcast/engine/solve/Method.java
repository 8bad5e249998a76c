package io.crewcast.engine.solve;

/** How contracts are planned, or a round's gaps are filled. All but AUTO are from Liwang et al. */
public enum Method {
    AUTO,
    EXHAUSTIVE,
    STOCHASTIC,
    GP_SCA
}
