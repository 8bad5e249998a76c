package io.crewcast.kit.run;

import io.smallrye.health.SmallRyeHealthReporter;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Rehearses a service's work once it is ready. A JVM runs new code many times slower, and the first round
 * should not be the one that pays for that.
 */
@Singleton
public class WarmUp {
    private static final Logger LOG = Logger.getLogger(WarmUp.class);

    /** On a starved machine, real rounds need the processor more. */
    private static final Duration LONGEST = Duration.ofMinutes(1);

    private static final Duration LOOK = Duration.ofSeconds(1);

    private final int rehearsals;
    private final SmallRyeHealthReporter health;

    WarmUp(
            SmallRyeHealthReporter health,
            @ConfigProperty(name = "crewcast.rehearsals", defaultValue = "20") int rehearsals) {
        this.health = health;
        this.rehearsals = rehearsals;
    }

    /** Returns at once. The supplier sets the stage, and each rehearsal gets its number. */
    public void start(Supplier<IntConsumer> stage) {
        if (rehearsals > 0) {
            Thread thread = new Thread(() -> rehearse(stage), "warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void rehearse(Supplier<IntConsumer> stage) {
        try {
            do {
                Thread.sleep(LOOK.toMillis());
            } while (health.getReadiness().isDown());
            long began = System.nanoTime();
            IntConsumer rehearsal = stage.get();
            int done = 0;
            while (done < rehearsals && System.nanoTime() - began < LONGEST.toNanos()) {
                rehearsal.accept(done++);
            }
            LOG.infof(
                    "Rehearsed %d times in %d ms",
                    done, Duration.ofNanos(System.nanoTime() - began).toMillis());
        } catch (RuntimeException failure) {
            LOG.warn("The warm-up ended early, so the first rounds may be slow", failure);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
