package io.crewcast.online.waves;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Policy;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gets a wave out of a policy, or by the deadline, out of the fallback. Policies take turns at the cores, since many at
 * once would starve the consumers and all miss the deadline together. One that outlasts its turn makes way, and goes on.
 */
record Watchdog(ExecutorService solvers, Semaphore cores, Duration turn, Duration deadline) {
    private static final Logger LOG = Logger.getLogger(Watchdog.class);

    /** The fallback says why the policy gave no answer, if it gave none. */
    record Planned(Wave wave, @Nullable String fallback) {}

    Planned plan(Policy policy, Brief brief) throws InterruptedException {
        AtomicBoolean abandoned = new AtomicBoolean();
        cores.acquire();
        CompletableFuture<Wave> wave =
                CompletableFuture.supplyAsync(() -> policy.plan(brief.stoppedBy(abandoned::get)), solvers);
        var unused = wave.copy()
                .orTimeout(turn.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((done, failure) -> cores.release());
        try {
            return new Planned(wave.get(deadline.toMillis(), TimeUnit.MILLISECONDS), null);
        } catch (TimeoutException hung) {
            return new Planned(
                    Policy.FALLBACK.plan(brief), "The solver gave no answer in " + deadline.toMillis() + " ms.");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof InvalidInput refusal) {
                return new Planned(Policy.FALLBACK.plan(brief), "The solver refused: " + refusal.getMessage() + ".");
            }
            LOG.errorf(
                    failed.getCause(),
                    "The policy of site %s failed",
                    brief.shortage().site().id());
            return new Planned(Policy.FALLBACK.plan(brief), "The solver failed. The service's log has the cause.");
        } finally {
            abandoned.set(true);
        }
    }
}
