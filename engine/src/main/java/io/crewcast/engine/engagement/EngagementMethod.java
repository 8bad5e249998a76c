package io.crewcast.engine.engagement;

/** How rewards are chosen. */
public enum EngagementMethod {
    /** The true curves and the true chance of completion. */
    AUTO,
    /** The paper's model, solved exactly: straight-line curves, and a limit on the mean that does not keep the confidence. */
    MARKOV
}
