package io.crewcast.platform.problems;

import io.crewcast.engine.allocation.AllocationMethod;
import io.crewcast.engine.allocation.AllocationProblem;
import io.crewcast.engine.allocation.AllocationSolver;
import io.crewcast.engine.bidding.BidMethod;
import io.crewcast.engine.bidding.BidProblem;
import io.crewcast.engine.bidding.BidSolver;
import io.crewcast.engine.choice.ChoiceMethod;
import io.crewcast.engine.choice.ChoiceProblem;
import io.crewcast.engine.choice.ChoiceSolver;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.engagement.EngagementMethod;
import io.crewcast.engine.engagement.EngagementProblem;
import io.crewcast.engine.engagement.EngagementSolver;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import io.crewcast.platform.json.Json;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The kinds of problem, for the command line and the HTTP route alike. */
public final class Problems {
    public static final long MOST_BYTES = 128L << 20;

    private static final Map<String, Kind> KINDS = new TreeMap<>(Map.of(
            "contracts",
            ContractFile::solve,
            "assignment",
            AssignmentFile::solve,
            "engagement",
            plain(EngagementProblem.class, EngagementMethod.AUTO, EngagementSolver::solve),
            "bidding",
            plain(BidProblem.class, BidMethod.AUTO, BidSolver::solve),
            "choice",
            plain(ChoiceProblem.class, ChoiceMethod.AUTO, ChoiceSolver::solve),
            "allocation",
            plain(AllocationProblem.class, AllocationMethod.AUTO, AllocationSolver::solve)));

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

    /** A kind whose file is its problem record, as it is. */
    private static <P, M extends Enum<M>> Kind plain(Class<P> type, M usual, Solver<P, M> solver) {
        return (in, options, listener) -> {
            M method = options.methodOr(usual);
            return solver.solve(Json.read(in, type), method, options.limits());
        };
    }

    private interface Solver<P, M> {
        Solution solve(P problem, M method, Limits limits);
    }
}
