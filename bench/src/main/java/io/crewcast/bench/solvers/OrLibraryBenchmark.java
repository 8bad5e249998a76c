package io.crewcast.bench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.AssignmentSolution;
import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import io.crewcast.platform.problems.OrLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** The kernel beside CP-SAT on OR-Library's instances, from a folder whose best-known.csv lists them. */
public final class OrLibraryBenchmark implements Benchmark {
    private static final String LIST = "best-known.csv";
    private static final Duration SMALL_TIME = Duration.ofSeconds(2);
    private static final Duration LARGE_TIME = Duration.ofSeconds(10);

    private record Entry(String name, AssignmentProblem problem, double bestKnown) {
        boolean small() {
            return problem.items().size() < 100;
        }

        /** How much worse than the best known, as a share of it. */
        double excess(@Nullable Double value) {
            return value == null
                    ? Double.POSITIVE_INFINITY
                    : (problem.sense() == Sense.MAX ? bestKnown - value : value - bestKnown) / bestKnown;
        }
    }

    @Override
    public String name() {
        return "solvers-orlib";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException {
        if (inputs.foldersHolding(LIST).isEmpty()) {
            results.note("OR-Library was not measured: give a folder that holds its instances and " + LIST + ".");
        }
        for (Path folder : inputs.foldersHolding(LIST)) {
            results.table(
                    "OR-Library",
                    "Instance",
                    "Best known",
                    "AUTO",
                    "Bound",
                    "Time",
                    "CP_SAT",
                    "Plain CP-SAT",
                    "Time",
                    "Target");
            List<Entry> entries = entries(folder);
            small(entries.stream().filter(Entry::small).toList(), results);
            entries.stream().filter(entry -> !entry.small()).forEach(entry -> large(entry, results));
        }
    }

    private static void small(List<Entry> entries, Results results) {
        int ours = 0;
        int theirs = 0;
        int proven = 0;
        int withCpSat = 0;
        List<Duration> ourTimes = new ArrayList<>(List.of(Duration.ZERO));
        List<Duration> theirTimes = new ArrayList<>(List.of(Duration.ZERO));
        for (Entry entry : entries) {
            Timed<AssignmentSolution> run =
                    Timed.of(() -> entry.problem.solve(Method.AUTO, Runs.finishingIn(SMALL_TIME)));
            PlainAssignment peer = PlainAssignment.solve(entry.problem, SMALL_TIME, null);
            ours += entry.excess(run.result().objective()) <= 0 && run.within(SMALL_TIME) ? 1 : 0;
            proven += run.result().status() == Status.OPTIMAL ? 1 : 0;
            withCpSat += entry.excess(byCpSat(entry, SMALL_TIME)) <= 0 ? 1 : 0;
            theirs += entry.excess(peer.value()) <= 0 ? 1 : 0;
            ourTimes.add(run.time());
            theirTimes.add(peer.time());
        }
        results.row(
                entries.size() + " small ones",
                "optima",
                ours + " reached",
                proven + " proven",
                "slowest " + Results.show(Collections.max(ourTimes)),
                withCpSat + " reached",
                theirs + " reached",
                "slowest " + Results.show(Collections.max(theirTimes)),
                results.target("all in 2 s each", ours == entries.size()));
    }

    private static void large(Entry entry, Results results) {
        Timed<AssignmentSolution> run = Timed.of(() -> entry.problem.solve(Method.AUTO, Runs.finishingIn(LARGE_TIME)));
        PlainAssignment peer = PlainAssignment.solve(entry.problem, LARGE_TIME, null);
        double excess = entry.excess(run.result().objective());
        results.row(
                entry.name,
                whole(entry.bestKnown),
                whole(run.result().objective()) + " (" + Results.percent(excess) + ")",
                whole(run.result().bound()),
                run.time(),
                whole(byCpSat(entry, LARGE_TIME)),
                whole(peer.value()),
                peer.time(),
                results.target("within 0.3%", excess <= 0.003 && run.within(LARGE_TIME)) + "; "
                        + results.target("no worse than plain CP-SAT", excess <= entry.excess(peer.value())));
    }

    private static @Nullable Double byCpSat(Entry entry, Duration limit) {
        return entry.problem.solve(Method.CP_SAT, Runs.finishingIn(limit)).objective();
    }

    private static @Nullable Long whole(@Nullable Double value) {
        return value == null ? null : Math.round(value);
    }

    private static List<Entry> entries(Path folder) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (CSVParser rows = CSVParser.parse(
                folder.resolve(LIST),
                UTF_8,
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            for (var row : rows) {
                try (InputStream file = Files.newInputStream(folder.resolve(row.get("file")))) {
                    AssignmentProblem problem =
                            OrLibrary.read(file, Sense.valueOf(row.get("sense")), Integer.parseInt(row.get("index")));
                    entries.add(new Entry(
                            row.get("file").replace(".txt", ""), problem, Double.parseDouble(row.get("best_known"))));
                }
            }
        }
        return entries;
    }
}
