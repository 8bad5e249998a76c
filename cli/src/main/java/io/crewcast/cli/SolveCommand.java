package io.crewcast.cli;

import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.problems.Format;
import io.crewcast.platform.problems.Problems;
import io.crewcast.platform.problems.SolveOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Solves a problem file, and writes the solution as JSON.",
        showDefaultValues = true)
final class SolveCommand implements Callable<Integer> {
    private static final long NANOS_BETWEEN_REPORTS = 1_000_000_000;

    @Option(names = "--json", description = "Changes nothing: a solution is always JSON.")
    boolean json;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    String kind;

    @Parameters(paramLabel = "FILE", description = "The problem, or - for standard input.")
    Path file;

    @Option(names = "--method", description = "AUTO, or another method of the kind.")
    @Nullable
    String method;

    @Option(names = "--time-limit", defaultValue = "10s", description = "When to stop with the best answer so far.")
    Duration timeLimit;

    @Option(names = "--work-limit", description = "Stop after this many steps, with the same answer on every run.")
    @Nullable
    Long workLimit;

    @Option(names = "--seed", defaultValue = "1", description = "Seeds the search.")
    long seed;

    @Option(names = "--format", defaultValue = "json", description = "json, or orlib for an assignment.")
    Format format;

    @Option(names = "--sense", description = "MAX or MIN, for an orlib file.")
    @Nullable
    Sense sense;

    @Option(names = "--index", defaultValue = "1", description = "Which instance of an orlib file.")
    int index;

    private long lastReport = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInput(file.toString(), "is a folder, but must be a problem file");
        }
        SolveOptions options = new SolveOptions(method, timeLimit, seed, workLimit, format, sense, index);
        try (InputStream problem = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            Solution solution = Problems.solve(kind, problem, options, this::report);
            spec.commandLine().getOut().println(Json.write(solution));
            return solution.status().hasAnswer() ? Crewcast.DONE : Crewcast.NO_SOLUTION;
        }
    }

    private void report(Progress progress) {
        if (System.nanoTime() - lastReport >= NANOS_BETWEEN_REPORTS) {
            lastReport = System.nanoTime();
            spec.commandLine()
                    .getErr()
                    .printf(
                            Locale.ROOT,
                            "%d guaranteed, best %.3f, bound %s%n",
                            progress.guaranteed(),
                            progress.objective(),
                            progress.bound() == null
                                    ? "not yet proven"
                                    : String.format(Locale.ROOT, "%.3f", progress.bound()));
        }
    }

    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Problems.kinds().iterator();
        }
    }
}
