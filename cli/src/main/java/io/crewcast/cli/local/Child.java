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

    /** For a start that makes no progress. */
    private static final Duration START_PATIENCE = Duration.ofMinutes(5);

    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);
    private static final int LOG_LINES_SHOWN = 15;

    private final String name;
    private final Command command;
    private final String stopSignal;
    private final Map<String, String> variables;
    private final Path log;
    private final BooleanSupplier ready;
    private @Nullable Process process;

    /** Where in the log this run begins. */
    private volatile int logStart;

    /** The signal is the one on which the program stops cleanly and soon. */
    Child(
            String name,
            Command command,
            Map<String, String> environment,
            String stopSignal,
            Path log,
            BooleanSupplier ready) {
        this.name = name;
        this.variables = environment;
        this.log = log;
        this.ready = ready;
        this.command = command;
        this.stopSignal = stopSignal;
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
            ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                    Stream.of("/bin/sh", "-c", TETHER, name, stopSignal), command.words().stream())
                            .toList())
                    .directory(requireNonNull(log.getParent()).toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
            builder.environment().putAll(variables);
            process = builder.start();
        }
        return this;
    }

    public Child awaitReady() throws IOException, InterruptedException {
        return awaitReady(START_PATIENCE);
    }

    Child awaitReady(Duration patience) throws IOException, InterruptedException {
        long progress = command.progress();
        long giveUpAt = System.nanoTime() + patience.toNanos();
        while (!ready.getAsBoolean()) {
            if (command.progress() != progress) {
                progress = command.progress();
                giveUpAt = System.nanoTime() + patience.toNanos();
            }
            if (!isAlive() || System.nanoTime() > giveUpAt) {
                byte[] logged = Files.readAllBytes(log);
                List<String> lines = new String(logged, logStart, logged.length - logStart, UTF_8)
                        .lines()
                        .map(Child::gist)
                        .toList();
                throw new IOException(name
                        + (isAlive() ? " did not get ready, and has stopped making progress" : " stopped as it started")
                        + ". The end of " + log + ":\n"
                        + String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size())));
            }
            Thread.sleep(300);
        }
        return this;
    }

    void prepareNextStart() throws InterruptedException {
        command.prepareNextStart();
    }

    /** Waits for it to end by itself. */
    boolean succeeds() throws InterruptedException {
        Process started;
        synchronized (this) {
            started = requireNonNull(process);
        }
        return started.waitFor() == 0;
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
