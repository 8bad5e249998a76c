package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A curve fitted to answers.
 *
 * @param logLikelihood with the workers' effects integrated out
 * @param usedPrior false for a plain maximum-likelihood fit
 */
public record CurveFit(Curve curve, double logLikelihood, boolean usedPrior) {
    /** One curve for everyone. It is the maximum-likelihood fit, unless the answers have none that rises with the reward. */
    public static CurveFit pooled(Family family, List<PastOffer> offers) {
        List<List<Answer>> workers = Answer.byWorker(offers);
        return new CurveSearch(family, workers, worker -> 1, CurveSearch.Kind.PLAIN)
                .run(null)
                .filter(fit -> fit.curve.reward() > 0)
                .orElseGet(() -> new CurveSearch(family, workers, worker -> 1, CurveSearch.Kind.POOLED)
                        .run(null)
                        .orElseThrow());
    }

    public static CurveFit withWorkerEffects(Family family, List<PastOffer> offers) {
        return new CurveSearch(family, Answer.byWorker(offers), worker -> 1, CurveSearch.Kind.WORKER_EFFECTS)
                .run(null)
                .orElseThrow();
    }

    /** The chance that a worker with this record accepts that offer. */
    public ToDoubleFunction<PastOffer> after(List<PastOffer> record) {
        Curve.Effect effect = curve.learn(Answer.of(record)).effect();
        return offer -> curve.chance(effect, offer.reward().amount(), offer.distance());
    }
}
