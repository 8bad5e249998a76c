package io.crewcast.engine.bidding;

import io.crewcast.engine.quorum.PowerLever;
import io.crewcast.engine.quorum.Priced;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.solve.Effort;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The paper's methods and baselines. None of them checks the exact probability, so each may miss the guarantee. */
final class PaperBids {
    private static final int TRIALS = 500;

    /** The paper stops when its estimate clears the confidence by between these two margins. */
    private static final double LEAST_MARGIN = 0.01;

    private static final double MOST_MARGIN = 0.02;
    private static final double FINEST_MEAN = 1e-3;

    private PaperBids() {}

    static List<Setting> boole(Promise<PowerLever> promise) {
        return Priced.withMean(promise.slots(), promise.slots().size() - (1 - promise.confidence()))
                .settings();
    }

    static List<Setting> bisection(Promise<PowerLever> promise, SplittableRandom random, Effort effort) {
        List<Setting> enough = promise.highest();
        double low = 0;
        double high = promise.slots().size();
        while (high - low > FINEST_MEAN && !effort.exhausted()) {
            double mean = (low + high) / 2;
            List<Setting> settings = Priced.withMean(promise.slots(), mean).settings();
            double estimate = simulate(Setting.chances(settings), promise.needed(), random);
            effort.spend((long) TRIALS * settings.size());
            if (estimate < Math.min(1, promise.confidence() + LEAST_MARGIN)) {
                low = mean;
            } else if (estimate <= promise.confidence() + MOST_MARGIN && estimate < 1) {
                return settings;
            } else {
                high = mean;
                enough = settings;
            }
        }
        return enough;
    }

    private static double simulate(double[] chances, int needed, SplittableRandom random) {
        int kept = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            int successes = 0;
            for (double chance : chances) {
                successes += random.nextDouble() < chance ? 1 : 0;
            }
            kept += successes >= needed ? 1 : 0;
        }
        return (double) kept / TRIALS;
    }

    /** Solves n·p − z·√(n·p·(1 − p)) = needed for p, and posts the bid that gives every slot at least that. */
    static List<Setting> fixed(Promise<PowerLever> promise) {
        double n = promise.slots().size();
        double share = promise.needed() / n;
        double z = NormalDistribution.of(0, 1)
                .inverseCumulativeProbability(Math.max(1e-12, Math.min(1 - 1e-12, promise.confidence())));
        double chance = (share + z * z / (2 * n) + z * Math.sqrt(share * (1 - share) / n + z * z / (4 * n * n)))
                / (1 + z * z / n);
        double bid = Quorum.reaching(promise.slots(), chance).stream()
                .mapToDouble(Setting::reward)
                .max()
                .orElse(0);
        return promise.slots().stream().map(slot -> slot.paying(bid)).toList();
    }

    static List<Setting> random(Promise<PowerLever> promise, SplittableRandom random) {
        return promise.slots().stream()
                .map(slot -> slot.reaching(random.nextDouble()))
                .toList();
    }
}
