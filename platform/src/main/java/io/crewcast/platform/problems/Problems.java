package io.crewcast.platform.problems;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The kinds of problem, for the command line and the HTTP route alike. */
public final class Problems {
    public static final long MOST_BYTES = 128L << 20;

    private static final Map<String, Kind> KINDS = new TreeMap<>(Map.of(
            "contracts", ContractFile::solve,
            "assignment", AssignmentFile::solve));

    private Problems() {}

    public static List<String> kinds() {
        return List.copyOf(KINDS.keySet());
    }

    public static Solution solve(String kind, InputStream problem, SolveOptions options) {
        return solve(kind, problem, options, progress -> {});
    }

    /** The time limit starts once the problem is read. Kinds that report no progress never call the listener. */
    public static Solution solve(String kind, InputStream problem, SolveOptions options, Consumer<Progress> listener) {
        Kind solver = KINDS.get(kind);
        if (solver == null) {
            throw new InvalidInput("kind", "is '" + kind + "', but must be one of " + kinds());
        }
        if (options.format() == Format.ORLIB && !kind.equals("assignment")) {
            throw new InvalidInput("format", "is orlib, which holds only assignment problems");
        }
        return solver.solve(new LimitedInput(problem, MOST_BYTES), options, listener);
    }
}
