package io.crewcast.platform.problems;

/** How a problem file is written. */
public enum Format {
    JSON,
    /** OR-Library's generalised assignment files. */
    ORLIB
}
