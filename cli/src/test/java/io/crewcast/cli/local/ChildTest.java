package io.crewcast.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildTest {
    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final int LOOKS = 6;

    private final AtomicInteger looks = new AtomicInteger();

    @TempDir
    Path folder;

    private record Sleeper(List<String> words, LongSupplier steps) implements Command {
        @Override
        public long progress() {
            return steps.getAsLong();
        }
    }

    @Test
    void aStartIsAwaitedForAsLongAsItMakesProgress() throws Exception {
        try (Child slow = started(looks::get)) {
            slow.awaitReady(PATIENCE);
            assertThat(looks).hasValue(LOOKS);
        }
    }

    @Test
    void oneThatMakesNoneIsGivenUp() throws Exception {
        try (Child stuck = started(() -> 0)) {
            assertThatThrownBy(() -> stuck.awaitReady(PATIENCE)).hasMessageContaining("has stopped making progress");
        }
    }

    /** It is ready only after several times the patience. */
    private Child started(LongSupplier progress) throws IOException {
        return new Child(
                        "sleeper",
                        new Sleeper(List.of("sleep", "60"), progress),
                        Map.of(),
                        "TERM",
                        folder.resolve("log"),
                        () -> looks.incrementAndGet() == LOOKS)
                .start();
    }
}
