package io.crewcast.engine.choice;

/** How offers are chosen. The four that split budgets are the paper's baselines, which know nothing of thresholds and make single offers. */
public enum ChoiceMethod {
    /** The assignment kernel. */
    AUTO,
    /** The paper's algorithm, by Cohen, Katzir and Raz, which finds at least half of the optimum. */
    APPROXIMATION,
    /** The closest task, with its budget split equally. */
    CLOSE_EQ,
    /** The closest task, with its budget split in proportion to quality. */
    CLOSE_PROP,
    /** The task that the worker does best, with its budget split equally. */
    SKILL_EQ,
    /** The task that the worker does best, with its budget split in proportion to quality. */
    SKILL_PROP,
    /** The problem of AUTO, solved by OR-Tools. */
    CP_SAT
}
