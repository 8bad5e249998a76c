package io.crewcast.engine.solve;

import io.crewcast.engine.core.Cancellation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Counts one thread's work against {@link Limits}. Parallel work is split and summed in a fixed way, so that a search
 * that only its work limit stops does not depend on how threads are scheduled.
 */
public final class Effort {
    public static final int LANES = 2;

    private static final long WORK_BETWEEN_CHECKS = 20_000;

    private final Limits limits;
    private final Cancellation cancellation;
    private final long started;
    private final long begun;
    private final long allowedWork;
    private long allowedNanos;
    private long spent;
    private long nextCheck;
    private boolean interrupted;

    public Effort(Limits limits) {
        this(
                limits,
                Cancellation.current(),
                limits.nanoTime().getAsLong(),
                limits.time().toNanos(),
                limits.work());
    }

    private Effort(Limits limits, Cancellation cancellation, long started, long allowedNanos, long allowedWork) {
        this.limits = limits;
        this.cancellation = cancellation;
        this.started = started;
        this.begun = elapsedNanos();
        this.allowedNanos = allowedNanos;
        this.allowedWork = allowedWork;
    }

    public void spend(long work) {
        spent += work;
    }

    public long spent() {
        return spent;
    }

    public long workLeft() {
        return Math.max(0, allowedWork - spent);
    }

    public long elapsedNanos() {
        return limits.nanoTime().getAsLong() - started;
    }

    public long elapsedMillis() {
        return elapsedNanos() / 1_000_000;
    }

    public long nanosLeft() {
        return Math.max(0, allowedNanos - elapsedNanos());
    }

    /** The smaller of the shares of its time and of its work that are left. */
    public double shareLeft() {
        return Math.min(
                (double) workLeft() / Math.max(1, allowedWork),
                (double) nanosLeft() / Math.max(1, allowedNanos - begun));
    }

    /** Ends the search earlier, to leave time for what must follow it. */
    public void reserve(long nanos) {
        allowedNanos -= nanos;
    }

    /** Safe from any thread, unlike the rest of this class. */
    public boolean stopRequested() {
        return limits.stopRequested().getAsBoolean() || cancellation.isRequested();
    }

    /** Cheap enough for inner loops: the clock is read only when some work has been done since the last reading. */
    public boolean exhausted() {
        if (spent >= nextCheck && !interrupted) {
            nextCheck = spent + WORK_BETWEEN_CHECKS;
            interrupted = nanosLeft() == 0 || stopRequested();
            cancellation.throwIfRequested();
        }
        return interrupted || spent >= allowedWork;
    }

    /** Runs a phase on a share of the time and work that are left, and on no more than {@code mostWork}. */
    public void phase(double share, long mostWork, Consumer<Effort> phase) {
        long nanos = allowedNanos - (long) ((1 - share) * nanosLeft());
        Effort part = new Effort(limits, cancellation, started, nanos, Math.min(mostWork, (long) (share * workLeft())));
        phase.accept(part);
        spent += part.spent;
        nextCheck = 0;
    }

    /** Runs the job once in each lane, side by side, each on an equal share of the work that is left. */
    public void inLanes(ObjIntConsumer<Effort> job) {
        List<Effort> lanes = IntStream.range(0, LANES)
                .mapToObj(lane -> new Effort(limits, cancellation, started, allowedNanos, workLeft() / LANES + 1))
                .toList();
        IntStream.range(0, LANES).parallel().forEach(lane -> job.accept(lanes.get(lane), lane));
        lanes.forEach(lane -> spent += lane.spent);
        nextCheck = 0;
    }

    /** Runs the job for each index below {@code count}, dealing them out to the lanes in turn. */
    public void forEach(int count, ObjIntConsumer<Effort> job) {
        inLanes((effort, lane) -> {
            for (int index = lane; index < count; index += LANES) {
                job.accept(effort, index);
            }
        });
    }
}
