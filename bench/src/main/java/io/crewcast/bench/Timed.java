package io.crewcast.bench;

import java.time.Duration;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A result, and the wall time that it took. */
public record Timed<T>(T result, Duration time) {
    public static <T> Timed<T> of(Supplier<T> work) {
        long started = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, Duration.ofNanos(System.nanoTime() - started));
    }

    /** The run with the median time, after some runs that only warm the JVM. */
    public static <T> Timed<T> warm(int warmUps, int runs, Supplier<T> work) {
        return Stream.generate(() -> of(work)).limit((long) warmUps + runs).toList().stream()
                .skip(warmUps)
                .sorted(Comparator.comparing(Timed::time))
                .toList()
                .get(runs / 2);
    }

    public boolean within(Duration limit) {
        return time.compareTo(limit) <= 0;
    }
}
