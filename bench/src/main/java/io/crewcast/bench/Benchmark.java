package io.crewcast.bench;

import java.io.IOException;

/**
 * One benchmark. {@link Bench} finds every public class below this package whose name ends in Benchmark, and makes it
 * with its constructor that takes no arguments.
 */
public interface Benchmark {
    /** What to type after {@code crewcast bench}. A name such as "solvers-memory" also runs under "solvers". */
    String name();

    void run(Inputs inputs, Results results) throws IOException, InterruptedException;
}
