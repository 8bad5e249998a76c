package io.crewcast.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.load.Figures.Target;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** What {@code up} costs as a user runs it: a start on existing data, an idle minute, and the archive. */
public final class StartBenchmark implements Benchmark {
    /** For the work that follows a start: rehearsals, and the JIT compiler's backlog. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    private static final Duration IDLE = Duration.ofMinutes(1);

    @Override
    public String name() {
        return "load-start";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException, InterruptedException {
        Figures.compare("Starting, idling and packing", inputs, results, (figures, tables) -> {
            Path folder = Files.createTempDirectory("crewcast-bench");
            try {
                measure(figures, folder);
            } finally {
                DataFolder.deleteTree(folder);
            }
        });
    }

    private static void measure(Figures figures, Path folder) throws IOException, InterruptedException {
        String archive = folder.resolve("crewcast.tar.gz").toString();
        finish(
                figures.areOfPeer()
                        ? crewcast("dist", archive)
                        : crewcast("dist", "--platform", "linux-x86_64", archive));
        String data = folder.resolve("data").toString();
        String port = Integer.toString(Ports.free());
        finish(crewcast("demo", "--rounds", "3", "--exit", "--data", data, "--port", port));
        try (Up first = new Up(data, port)) {
            first.awaitClassArchives();
        }
        long began = System.nanoTime();
        try (Up up = new Up(data, port)) {
            figures.add("Until ready", Duration.ofNanos(System.nanoTime() - began), Target.NONE);
            figures.add("CPU until ready", up.cpu(), Target.shareOfPeer("half the peer's", 0.5));
            Api.pause(SETTLING);
            Duration settled = up.cpu();
            figures.add("CPU until a minute later", settled, Target.NONE);
            Api.pause(IDLE);
            figures.add(
                    "CPU in an idle minute",
                    up.cpu().minus(settled),
                    Target.shareOfPeer("a third of the peer's", 1 / 3.0));
        }
        figures.add(
                "The archive, for one platform if it can be",
                Files.size(Path.of(archive)) / 1e6,
                "%.0f MB",
                Target.atMost("170 MB", 170));
    }

    private static Process crewcast(String... arguments) throws IOException {
        return new ProcessBuilder(
                        Stream.concat(Stream.of(Part.home().resolve("crewcast").toString()), Stream.of(arguments))
                                .toList())
                .redirectErrorStream(true)
                .start();
    }

    private static void finish(Process command) throws IOException, InterruptedException {
        String printed = new String(command.getInputStream().readAllBytes(), UTF_8);
        if (command.waitFor() != 0) {
            throw new IOException(printed);
        }
    }

    private static final class Up implements AutoCloseable {
        private final Process launcher;

        /** Returns once it is ready. */
        Up(String data, String port) throws IOException {
            launcher = crewcast("up", "--data", data, "--port", port);
            if (launcher.inputReader().lines().noneMatch(line -> line.startsWith("Crewcast is up"))) {
                throw new IOException("Crewcast did not start in " + data);
            }
        }

        /** They are made one after another, after the first start. */
        void awaitClassArchives() {
            for (int quiet = 0; quiet < 5; quiet = isArchiving() ? 0 : quiet + 1) {
                Api.pause(Duration.ofSeconds(1));
            }
        }

        private boolean isArchiving() {
            return launcher.descendants()
                    .anyMatch(process -> process.info().commandLine().orElse("").contains("-Xshare:dump"));
        }

        /** Of the launcher and all that it has started, and that still runs. */
        Duration cpu() {
            return Stream.concat(Stream.of(launcher.toHandle()), launcher.descendants())
                    .map(Rig::cpuOf)
                    .reduce(Duration.ZERO, Duration::plus);
        }

        @Override
        public void close() {
            launcher.toHandle().destroy();
            launcher.onExit().join();
        }
    }
}
