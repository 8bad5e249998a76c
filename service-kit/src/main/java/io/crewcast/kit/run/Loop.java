package io.crewcast.kit.run;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** A thread that repeats one step until the service stops. A step that fails is tried again, a little later each time. */
public final class Loop {
    private static final Logger LOG = Logger.getLogger(Loop.class);
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration LAST_RETRY = Duration.ofSeconds(2);

    /** One turn of a loop. */
    public interface Step extends AutoCloseable {
        /** Does what is due, and says how long to rest unless woken. */
        Duration run();

        /** Called on the loop's own thread, as it ends. */
        @Override
        default void close() {}

        /** Called from another thread as the service stops, for a step that waits long inside itself. */
        default void interrupt() {}
    }

    private final Thread thread;
    private final Duration longestStep;
    private final Duration spacing;
    private final Step step;
    private final Semaphore alarm = new Semaphore(0);
    private volatile boolean stopping;
    private volatile long expectedBackBy = Long.MAX_VALUE;

    Loop(String name, Duration longestStep, Duration spacing, Step step) {
        this.spacing = spacing;
        this.step = step;
        this.longestStep = longestStep;
        this.thread = new Thread(this::repeat, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, error) -> LOG.errorf(error, "%s has stopped", name));
    }

    /** Cuts the current rest short, or the next one if a step is under way. */
    public void wake() {
        alarm.release();
    }

    String name() {
        return thread.getName();
    }

    void start() {
        thread.start();
    }

    /** False once the thread has died, or has been inside one step for too long. An outage is neither. */
    boolean alive() {
        return stopping || (thread.isAlive() && System.nanoTime() <= expectedBackBy);
    }

    void stop() {
        stopping = true;
        step.interrupt();
        wake();
    }

    void join(Duration patience) throws InterruptedException {
        thread.join(patience.toMillis());
    }

    private void repeat() {
        try (step) {
            Duration retry = FIRST_RETRY;
            while (!stopping) {
                Duration rest;
                try {
                    expectedBackBy = System.nanoTime() + longestStep.toNanos();
                    rest = step.run();
                    retry = FIRST_RETRY;
                } catch (RuntimeException failure) {
                    report(failure, retry.equals(FIRST_RETRY));
                    rest = retry;
                    retry = Collections.min(List.of(retry.multipliedBy(2), LAST_RETRY));
                }
                expectedBackBy = Long.MAX_VALUE;
                rest(rest);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Those who wake it during the spacing share the next step. */
    private void rest(Duration longest) throws InterruptedException {
        long soonest = System.nanoTime() + Math.min(spacing.toNanos(), longest.toNanos());
        if (alarm.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS)) {
            TimeUnit.NANOSECONDS.sleep(stopping ? 0 : soonest - System.nanoTime());
            alarm.drainPermits();
        }
    }

    private void report(RuntimeException failure, boolean first) {
        if (!(failure instanceof Outage)) {
            LOG.errorf(failure, "%s failed, and will try again", name());
        } else if (first && !stopping) {
            LOG.warnf("%s waits: %s (%s)", name(), failure.getMessage(), failure.getCause());
        }
    }
}
