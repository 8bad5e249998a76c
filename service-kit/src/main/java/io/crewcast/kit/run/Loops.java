package io.crewcast.kit.run;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;

/** Starts and stops a service's background threads. One that has died or hangs fails liveness. */
@Singleton
public class Loops {
    /** How long a {@link #watch}er rests with nothing to do. By then it finds what no one woke it for, such as a new day. */
    public static final Duration SWEEP = Duration.ofSeconds(30);

    private static final Duration LONGEST_STEP = Duration.ofMinutes(5);

    private final List<Loop> loops = new CopyOnWriteArrayList<>();
    private final List<Loop> watchers = new CopyOnWriteArrayList<>();

    public Loop start(String name, Loop.Step step) {
        return start(name, LONGEST_STEP, step);
    }

    public Loop start(String name, Duration longestStep, Loop.Step step) {
        return start(new Loop(name, longestStep, Duration.ZERO, step));
    }

    /** For work that changes and deadlines bring about. However often it is woken, its steps stay so far apart. */
    public Loop watch(String name, Duration spacing, Loop.Step step) {
        Loop loop = start(new Loop(name, LONGEST_STEP, spacing, step));
        watchers.add(loop);
        return loop;
    }

    /** For a jump of the clock, after which their deadlines are not when they thought. */
    void wakeWatchers() {
        watchers.forEach(Loop::wake);
    }

    private Loop start(Loop loop) {
        loop.start();
        loops.add(loop);
        return loop;
    }

    @Produces
    @Liveness
    @Singleton
    HealthCheck liveness() {
        return () -> {
            HealthCheckResponseBuilder response = HealthCheckResponse.named("background threads");
            loops.forEach(loop -> response.withData(loop.name(), loop.alive()));
            return response.status(loops.stream().allMatch(Loop::alive)).build();
        };
    }

    void stop(@Observes ShutdownEvent shutdown) throws InterruptedException {
        loops.forEach(Loop::stop);
        for (Loop loop : loops) {
            loop.join(Duration.ofSeconds(1));
        }
    }
}
