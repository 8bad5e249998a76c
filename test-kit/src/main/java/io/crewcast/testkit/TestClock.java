package io.crewcast.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The time of the services that are started with it. It runs on from wherever it is moved. */
public final class TestClock {
    private final Path file;

    /** It starts at the real time. */
    public TestClock() {
        try {
            file = Files.createTempFile(Running.folder("clocks").folder("offsets"), null, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reset();
    }

    /** These variables, and the one that gives a service this clock. */
    public Map<String, String> addedTo(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("CREWCAST_TEST_CLOCK", file.toString());
        return all;
    }

    public void moveTo(Instant time) {
        write(Duration.between(Instant.now(), time));
    }

    public void reset() {
        write(Duration.ZERO);
    }

    /** No service may read half a file. */
    private void write(Duration offset) {
        try {
            Path draft = Files.writeString(file.resolveSibling(file.getFileName() + ".new"), offset.toString());
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
