package io.crewcast.online.waves;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.solve.Limits;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final Gap GAP = new Gap(Task.named("s", "t", 1, Money.of("10")), 1, Money.of("10"));
    private static final Brief BRIEF = new Brief(
            new Shortage(
                    Site.named("s"),
                    Instant.EPOCH,
                    1,
                    List.of(GAP),
                    List.of(new Candidate(Worker.named("w"), 0, null, List.of())),
                    0),
            Knowledge.NONE,
            Map.of(),
            Limits.ofWork(1_000_000, 1));

    private static final Duration LONG = Duration.ofMinutes(1);

    private final ExecutorService solvers = Executors.newCachedThreadPool();
    private final Semaphore cores = new Semaphore(1);

    @AfterEach
    void stop() {
        solvers.shutdownNow();
    }

    @Test
    void aSolverThatHangsGivesWayToALabelledFallback() throws InterruptedException {
        CompletableFuture<Wave> never = new CompletableFuture<>();
        Watchdog.Planned planned =
                new Watchdog(solvers, cores, LONG, Duration.ofMillis(50)).plan(brief -> never.join(), BRIEF);
        never.complete(Wave.EMPTY);
        assertThat(planned.fallback()).contains("no answer");
        assertThat(planned.wave().groups()).hasSize(1);
    }

    @Test
    void policiesTakeTurnsAtACore() throws Exception {
        Watchdog watchdog = new Watchdog(solvers, cores, LONG, LONG);
        AtomicInteger running = new AtomicInteger();
        Queue<Integer> seen = new ConcurrentLinkedQueue<>();
        Callable<Watchdog.Planned> plan = () -> watchdog.plan(
                brief -> {
                    seen.add(running.incrementAndGet());
                    LockSupport.parkNanos(5_000_000);
                    running.decrementAndGet();
                    return Wave.EMPTY;
                },
                BRIEF);
        solvers.invokeAll(Collections.nCopies(8, plan));
        assertThat(seen).hasSize(8).containsOnly(1);
    }

    @Test
    void aSlowPolicyMakesWayAfterItsTurnAndKeepsItsAnswer() throws Exception {
        Watchdog watchdog = new Watchdog(solvers, cores, Duration.ofMillis(10), LONG);
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<Wave> late = new CompletableFuture<>();
        Future<Watchdog.Planned> slow = solvers.submit(() -> watchdog.plan(
                brief -> {
                    begun.complete(true);
                    return late.join();
                },
                BRIEF));
        begun.join();

        assertThat(watchdog.plan(brief -> Wave.EMPTY, BRIEF).fallback()).isNull();
        late.complete(Wave.EMPTY);
        assertThat(slow.get().fallback()).isNull();
    }

    @Test
    void aRefusalIsQuotedAndASoundAnswerIsKept() throws InterruptedException {
        Watchdog patient = new Watchdog(solvers, cores, LONG, LONG);
        assertThat(patient.plan(
                                brief -> {
                                    throw new InvalidInput("method", "cannot finish");
                                },
                                BRIEF)
                        .fallback())
                .contains("method cannot finish");
        assertThat(patient.plan(brief -> Wave.EMPTY, BRIEF)).isEqualTo(new Watchdog.Planned(Wave.EMPTY, null));
    }
}
