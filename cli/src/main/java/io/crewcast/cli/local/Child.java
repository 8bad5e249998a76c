package io.crewcast.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A process that we start, and that does not outlive us even if we are killed. */
public final class Child implements AutoCloseable {
    /**
     * A watcher holds the read end of a pipe from us. When we end, in any way, the pipe closes and it signals the
     * program, which has taken over the shell's process id.
     */
    private static final String TETHER = """
            signal=$1; shift
            exec 3<&0
            (trap '' INT TERM HUP; read -r _ <&3; kill -s "$signal" $$) >/dev/null 2>&1 &
            exec "$@" </dev/null 3<&-
            """;

    private static final Duration START_PATIENCE = Duration.ofMinutes(5);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);
    private static final int LOG_LINES_SHOWN = 15;

    /** With the usual inlining, the JIT compiler has minutes of work after a start, and rounds run on slow code meanwhile. */
    private static final List<String> COMPILE_SOONER =
            List.of("-XX:MaxInlineLevel=8", "-XX:FreqInlineSize=150", "-XX:InlineSmallCode=1000");

    /** At this niceness it gives way to rounds. Lowering a priority needs no privilege, though the JVM would warn that it might. */
    private static final List<String> COMPILE_WHEN_IDLE =
            List.of("-XX:-PrintWarnings", "-XX:ThreadPriorityPolicy=1", "-XX:CompilerThreadPriority=10");

    private final String name;
    private final ProcessBuilder builder;
    private final Map<String, String> variables;
    private final Path log;
    private final BooleanSupplier ready;
    private @Nullable Process process;

    /** Where in the log this run begins. */
    private volatile int logStart;

    /** The signal is the one on which the program stops cleanly and soon. */
    Child(
            String name,
            List<String> command,
            Map<String, String> environment,
            String stopSignal,
            Path log,
            BooleanSupplier ready) {
        this.name = name;
        this.variables = environment;
        this.log = log;
        this.ready = ready;
        this.builder = new ProcessBuilder(
                        Stream.concat(Stream.of("/bin/sh", "-c", TETHER, name, stopSignal), command.stream())
                                .toList())
                .directory(requireNonNull(log.getParent()).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
    }

    /**
     * The serial collector needs least, and the concurrent one pauses least. What outlives a request here lives for a
     * round, so copying it among the young more than twice only lengthens pauses. With smaller regions, each wave's JSON would count as huge.
     */
    static List<String> java(boolean shortPauses, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.of(
                        Stream.of(
                                java,
                                shortPauses ? "-XX:+UseG1GC" : "-XX:+UseSerialGC",
                                "-XX:MaxGCPauseMillis=30",
                                "-XX:G1HeapRegionSize=4m",
                                "-XX:MaxTenuringThreshold=2",
                                "-XX:+ExitOnOutOfMemoryError",
                                "-Xms96m",
                                "-Dfile.encoding=UTF-8"),
                        COMPILE_SOONER.stream(),
                        System.getProperty("os.name").equals("Linux")
                                ? COMPILE_WHEN_IDLE.stream()
                                : Stream.<String>empty(),
                        Stream.of(arguments))
                .flatMap(words -> words)
                .toList();
    }

    public String name() {
        return name;
    }

    public Path log() {
        return log;
    }

    /** Those that it gets beside our own. */
    Map<String, String> variables() {
        return variables;
    }

    public synchronized long pid() {
        return requireNonNull(process).pid();
    }

    public synchronized boolean isAlive() {
        return process != null && process.isAlive();
    }

    public synchronized Child start() throws IOException {
        if (!isAlive()) {
            logStart = (int) Math.min(Integer.MAX_VALUE, log.toFile().length());
            process = builder.start();
        }
        return this;
    }

    public Child awaitReady() throws IOException, InterruptedException {
        long giveUpAt = System.nanoTime() + START_PATIENCE.toNanos();
        while (!ready.getAsBoolean()) {
            if (!isAlive() || System.nanoTime() > giveUpAt) {
                byte[] logged = Files.readAllBytes(log);
                List<String> lines = new String(logged, logStart, logged.length - logStart, UTF_8)
                        .lines()
                        .map(Child::gist)
                        .toList();
                throw new IOException(name + (isAlive() ? " did not get ready" : " stopped as it started")
                        + ". The end of " + log + ":\n"
                        + String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size())));
            }
            Thread.sleep(200);
        }
        return this;
    }

    /** Asks the program to stop, and does not wait for it. */
    synchronized void askToStop() {
        try {
            if (process != null) {
                process.getOutputStream().close();
            }
        } catch (IOException e) {
            kill();
        }
    }

    /** As a power cut would. */
    public synchronized void kill() {
        if (process != null) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            process.onExit().join();
        }
    }

    @Override
    public synchronized void close() {
        askToStop();
        try {
            if (process != null && !process.waitFor(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                kill();
            }
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
        }
    }

    /** A service logs JSON, with whole stack traces. A person needs the messages. */
    private static String gist(String line) {
        try {
            return String.join(": ", Json.read(line, JsonNode.class).findValuesAsText("message"));
        } catch (InvalidInput plainText) {
            return line;
        }
    }
}
