package io.crewcast.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A server from the path, which runs for the length of a test. */
record Program(Process process) implements AutoCloseable {
    /** Skips the test otherwise. */
    static void assumeOnPath(String... names) {
        for (String name : names) {
            Assumptions.assumeTrue(
                    Stream.of(System.getenv("PATH").split(":"))
                            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                    name + " is not on the path");
        }
    }

    static Program start(Path log, String... command) throws IOException {
        return new Program(new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
