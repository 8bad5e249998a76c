package io.crewcast.bench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Solves ten thousand problems in a JVM of its own, whose heap is fixed and resident, so that any growth is native. */
public final class NativeMemory {
    static final Path STATUS = Path.of("/proc/self/status");
    static final int SOLVES_PER_READING = 2500;

    private static final int READINGS = 4;
    private static final int HEAP_MEGABYTES = 128;

    private NativeMemory() {}

    /** Megabytes resident outside the heap, after each batch of solves. */
    static List<Long> readings() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms" + HEAP_MEGABYTES + "m",
                        "-Xmx" + HEAP_MEGABYTES + "m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NativeMemory.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = child.inputReader(UTF_8)) {
            List<Long> readings = lines.lines().map(Long::valueOf).toList();
            if (child.waitFor() != 0) {
                throw new IOException("The process that measures memory failed");
            }
            return readings;
        }
    }

    public static void main(String[] args) throws IOException {
        Generator generator = new Generator(1);
        for (int reading = 0; reading < READINGS; reading++) {
            for (int solve = 0; solve < SOLVES_PER_READING; solve += 2) {
                ContractPlanner.plan(generator.contracts(2, 6), Method.AUTO, Limits.ofWork(200_000, solve));
                Method method = solve % 4 == 0 ? Method.AUTO : Method.CP_SAT;
                generator.assignment(5, 20).solve(method, Limits.ofWork(200_000, solve));
            }
            String resident = Files.readString(STATUS).replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1");
            System.out.println((Long.parseLong(resident) >> 10) - HEAP_MEGABYTES);
        }
    }
}
