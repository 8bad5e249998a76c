package io.crewcast.cli.local;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Lets another process stand in for one service of a running installation. The stand-in holds a lock, which ends with
 * it however it ends. Meanwhile the installation stops its own instance, and leaves that instance's variables in a file.
 */
public record Handover(DataFolder data, Part part) {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration POLL = Duration.ofMillis(100);

    /** The installation takes the lock too, for an instant, whenever it looks. */
    private static final int TRIES = 5;

    /** Asks for the service, until the channel is closed. */
    public FileChannel claim() throws IOException, InterruptedException {
        if (!data.inUse()) {
            throw new IOException("Crewcast is not running on " + data.root() + ". Start it with 'crewcast up'.");
        }
        FileChannel channel = openLock();
        for (int tries = 1; channel.tryLock() == null; tries++) {
            if (tries == TRIES) {
                channel.close();
                throw new IOException(part.module() + " already runs in dev mode.");
            }
            Thread.sleep(POLL.toMillis());
        }
        Files.deleteIfExists(variablesFile());
        return channel;
    }

    /** Waits until the installation's own instance has stopped, and returns the variables that it ran with. */
    public Map<String, String> awaitVariables() throws IOException, InterruptedException {
        long giveUpAt = System.nanoTime() + PATIENCE.toNanos();
        while (!Files.exists(variablesFile())) {
            if (System.nanoTime() > giveUpAt) {
                throw new IOException(
                        "The installation did not hand over " + part.module() + ". Has it finished starting?");
            }
            Thread.sleep(POLL.toMillis());
        }
        return Json.read(Files.readString(variablesFile()), JsonNode.class)
                .propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, variable -> variable.getValue().asText()));
    }

    boolean isClaimed() throws IOException {
        try (FileChannel channel = openLock()) {
            return channel.tryLock() == null;
        }
    }

    /** Doing it again is harmless. */
    void grant(Child own) throws IOException {
        own.close();
        if (!Files.exists(variablesFile())) {
            Secrets.write(variablesFile(), Json.write(own.variables()));
        }
    }

    private FileChannel openLock() throws IOException {
        return FileChannel.open(data.folder("dev").resolve(part.module() + ".lock"), CREATE, WRITE);
    }

    private Path variablesFile() throws IOException {
        return data.folder("dev").resolve(part.module() + ".json");
    }
}
