package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Finds each site's price scale: the reward there that is worth as much as the model's usual one. All sites share the shape
 * of the curves, and a reward enters them only as a multiple of its site's scale, so amounts and currencies never mix.
 */
final class PriceScales {
    /** Scales lie on a grid of 2% steps, so that one more answer seldom outdates the profiles that rest on one. */
    private static final double STEP = Math.log(1.02);

    /** The search's first stride, in steps. It reaches about twelve times the mean offer either way. */
    private static final int FIRST_STRIDE = 64;

    /** Before its answers speak, a site's scale is within about this of its mean offer, in logarithms. */
    private static final double PRIOR_SD = 0.5;

    private PriceScales() {}

    static double meanReward(List<PastOffer> offers) {
        return Math.max(
                0.01,
                offers.stream()
                        .mapToDouble(offer -> offer.reward().amount())
                        .average()
                        .orElse(0));
    }

    /** The likeliest scale for one site's offers, under a curve for which {@code usualReward} is usual. */
    static double fit(List<PastOffer> offers, Curve curve, double silent, double usualReward) {
        double centre = Math.log(meanReward(offers));
        IntToDoubleFunction logPosterior =
                step -> Answer.byWorker(offers, site -> usualReward / Math.exp(step * STEP)).stream()
                                .mapToDouble(record -> Silence.logEvidence(
                                        silent, record, curve.learn(record).logEvidence()))
                                .sum()
                        - Math.pow((step * STEP - centre) / PRIOR_SD, 2) / 2;

        int best = (int) Math.round(centre / STEP);
        double highest = logPosterior.applyAsDouble(best);
        for (int stride = FIRST_STRIDE; stride > 0; stride /= 2) {
            for (int step : new int[] {best - stride, best + stride}) {
                double log = logPosterior.applyAsDouble(step);
                if (log > highest) {
                    best = step;
                    highest = log;
                }
            }
        }
        return Math.exp(best * STEP);
    }
}
