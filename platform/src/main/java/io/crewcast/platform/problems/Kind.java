package io.crewcast.platform.problems;

import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads and solves the problems of one kind. */
interface Kind {
    Solution solve(InputStream problem, SolveOptions options, Consumer<Progress> listener);
}
