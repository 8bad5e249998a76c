package io.crewcast.engine.engagement;

/** The shape of a willingness-to-accept curve. */
public enum Family {
    LOGISTIC,
    NORMAL,
    GUMBEL
}
