package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A contract that a pool could hold, with what the search needs to know of its worker. Equal only to itself. */
public final class Recruit {
    /** A simulated load is one of this many quantiles. Each is the top of its band, which is the safe side. */
    private static final int LOAD_BANDS = 64;

    final PlannedContract contract;
    final boolean mandatory;
    final double attendance;

    /** Its attendance in each of the problem's kinds of round. */
    final double[] chances;

    /** By task, with no other load. */
    final double[] quality;

    final double meanLoss;

    /** When present, on its best task. */
    final double usualQuality;

    /** Starts the worker's own random draws, so that every pool is tried on the same rounds. */
    final long seed;

    private double @Nullable [] losses;

    /**
     * A recruit for a problem with these tasks.
     *
     * @param mandatory whether the worker is signed or pinned, and so must be in the pool
     */
    public Recruit(
            PlannedContract contract, boolean mandatory, double attendance, double[] chances, List<String> tasks) {
        this.contract = contract;
        this.mandatory = mandatory;
        this.attendance = attendance;
        this.chances = chances.clone();
        this.quality = Board.byTask(
                contract.task() == null ? contract.tasks() : Map.of(contract.task(), contract.quality()), tasks);
        this.meanLoss = contract.qualityLossPerLoad() == 0
                ? 0
                : contract.qualityLossPerLoad() * contract.workload().expected();
        this.usualQuality = Math.max(0, Arrays.stream(quality).max().orElse(0) - meanLoss);
        this.seed = contract.worker()
                .chars()
                .asLongStream()
                .reduce(0, (hash, letter) -> new SplittableRandom(hash + letter).nextLong());
    }

    private Recruit(Recruit same, double attendance, double[] chances) {
        this.contract = same.contract;
        this.mandatory = same.mandatory;
        this.attendance = attendance;
        this.chances = chances.clone();
        this.quality = same.quality;
        this.meanLoss = same.meanLoss;
        this.usualQuality = same.usualQuality;
        this.seed = same.seed;
        this.losses = same.losses();
    }

    /** The same contract, in other rounds. */
    public Recruit coming(double usually, double[] byKind) {
        return new Recruit(this, usually, byKind);
    }

    String worker() {
        return contract.worker();
    }

    boolean able(int task) {
        return quality[task] != Board.UNABLE;
    }

    boolean deliversFixedQuality() {
        return contract.qualityLossPerLoad() == 0 || !contract.workload().varies();
    }

    /** When present, and zero on a task that it cannot do. */
    double meanQuality(int task) {
        return Math.max(0, quality[task] - meanLoss);
    }

    double expectedPay() {
        return attendance * contract.payment().amount();
    }

    /** Its attendance on a day this bad, in log-odds. Shortfalls come on such days, so reliable workers count for more. */
    double attendanceAt(double tilt) {
        return new Scenario(1, -tilt).attendance(attendance);
    }

    /** The quality lost at this quantile of its load. */
    double lossAt(double quantile) {
        return deliversFixedQuality() ? meanLoss : losses()[(int) (quantile * LOAD_BANDS)];
    }

    private double[] losses() {
        if (losses == null) {
            losses = IntStream.rangeClosed(1, deliversFixedQuality() ? 0 : LOAD_BANDS)
                    .mapToDouble(band ->
                            contract.qualityLossPerLoad() * contract.workload().quantile(band / (double) LOAD_BANDS))
                    .toArray();
        }
        return losses;
    }

    Member member() {
        return new Member(
                attendance, contract.payment(), contract.quality(), contract.qualityLossPerLoad(), contract.workload());
    }

    static double expectedPay(List<Recruit> pool) {
        return pool.stream().mapToDouble(Recruit::expectedPay).sum();
    }
}
