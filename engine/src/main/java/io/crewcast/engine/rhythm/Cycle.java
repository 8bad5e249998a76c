package io.crewcast.engine.rhythm;

/** A part of the week that attendance may follow. No weekday is assumed to be special. */
public enum Cycle {
    TIME,
    WEEKDAY,
    /** What is left for one weekday at one time, once the two have been allowed for apart. */
    WEEKDAY_AND_TIME
}
