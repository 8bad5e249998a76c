package io.crewcast.bench;

import io.crewcast.cli.Crewcast;
import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "crewcast bench",
        description = "Runs benchmarks, each beside its peer, and prints Markdown tables.",
        mixinStandardHelpOptions = true)
public final class Bench implements Callable<Integer> {
    private static final String ALL = "all";

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "NAME", defaultValue = ALL, description = "A benchmark, a group, or all.")
    String name;

    @Parameters(index = "1..*", paramLabel = "PATH", description = "Problem files and data folders to measure as well.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--seed", defaultValue = "1", description = "Seeds the generated problems.")
    long seed;

    @Option(names = "--list", description = "Only name the benchmarks.")
    boolean list;

    public static void main(String[] args) {
        System.exit(Crewcast.commandLine(new Bench()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, URISyntaxException {
        PrintWriter out = spec.commandLine().getOut();
        List<Benchmark> chosen = chosen(Benchmarks.all());
        if (list) {
            chosen.forEach(benchmark -> out.println(benchmark.name()));
            return Crewcast.DONE;
        }
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new NoSuchFileException(path.toString());
            }
        }
        out.printf(
                "Java %s on %s, %d cores, seed %d.%n",
                Runtime.version(),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                seed);
        Results results = new Results(out);
        for (Benchmark benchmark : chosen) {
            benchmark.run(new Inputs(paths, seed), results);
        }
        results.summarise();
        return Crewcast.DONE;
    }

    private List<Benchmark> chosen(List<Benchmark> all) {
        List<Benchmark> chosen = all.stream()
                .filter(benchmark -> name.equals(ALL) || (benchmark.name() + "-").startsWith(name + "-"))
                .toList();
        if (chosen.isEmpty()) {
            throw new InvalidInput(
                    "NAME",
                    "is '" + name + "', but must be one of "
                            + all.stream().map(Benchmark::name).toList());
        }
        return chosen;
    }
}
