package io.crewcast.kit.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;

/** For tests: the real time plus the duration in a file. It is read each time, so a move reaches all services at once. */
record MovedClock(Path offset) implements InstantSource {
    @Override
    public Instant instant() {
        return Instant.now().plus(read());
    }

    Loop.Step onEachMove(Runnable action) {
        AtomicReference<Duration> last = new AtomicReference<>(Duration.ZERO);
        return () -> {
            Duration now = read();
            if (!now.equals(last.getAndSet(now))) {
                action.run();
            }
            return Duration.ofMillis(200);
        };
    }

    private Duration read() {
        try {
            return Duration.parse(Files.readString(offset).strip());
        } catch (IOException e) {
            throw new UncheckedIOException("CREWCAST_TEST_CLOCK names a file that cannot be read", e);
        }
    }
}
