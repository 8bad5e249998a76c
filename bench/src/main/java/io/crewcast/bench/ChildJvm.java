package io.crewcast.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class in a JVM of its own, where memory can be measured apart from the other benchmarks'. */
public final class ChildJvm {

    public static final Path STATUS = Path.of("/proc/self/status");

    private ChildJvm() {}

    /** The lines that it prints. */
    public static List<String> run(Class<?> main, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(options));
        command.addAll(List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), main.getName()));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = child.inputReader(UTF_8)) {
            List<String> lines = output.lines().toList();
            if (child.waitFor() != 0) {
                throw new IOException("The process that measures memory failed");
            }
            return lines;
        }
    }

    /** One of Linux's figures for this process, such as VmRSS. */
    public static long megabytes(String figure) throws IOException {
        return Long.parseLong(Files.readString(STATUS).replaceFirst("(?s).*" + figure + ":\\s*(\\d+).*", "$1")) >> 10;
    }
}
