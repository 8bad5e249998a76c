package io.crewcast.engine.solve;

/** What a solver returns. Each is a record that also has a method, an objective, a bound and solveMillis. */
public interface Solution {
    Status status();
}
