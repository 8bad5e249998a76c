package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How well answers were foreseen by models that had not seen them.
 *
 * @param calibrationError the mean distance between predicted and observed rates, over ten bands of prediction
 */
public record HeldOutScore(double logLoss, double calibrationError) {
    private static final int FOLDS = 5;
    private static final int BANDS = 10;

    /** A model, fitted to some offers, that predicts others. */
    public interface Trainer {
        ToDoubleFunction<PastOffer> train(List<PastOffer> offers);

        static Trainer ofCurve(Function<List<PastOffer>, CurveFit> fitting) {
            return offers -> {
                CurveFit fit = fitting.apply(offers);
                Map<String, List<PastOffer>> records =
                        offers.stream().collect(Collectors.groupingBy(PastOffer::worker));
                Map<String, ToDoubleFunction<PastOffer>> known = new HashMap<>();
                return offer -> known.computeIfAbsent(
                                offer.worker(), worker -> fit.after(records.getOrDefault(worker, List.of())))
                        .applyAsDouble(offer);
            };
        }

        /** All the models together, as the behaviour service uses them. */
        static Trainer ofMix() {
            return offers -> {
                Learner learner = new Learner();
                offers.forEach(learner::learn);
                List<String> workers = offers.stream().map(PastOffer::worker).toList();
                Map<@Nullable String, AcceptanceModel> bySite = new HashMap<>();
                return offer -> bySite.computeIfAbsent(offer.site(), site -> learner.model(site, workers))
                        .about(offer.worker())
                        .chance(offer.reward().amount(), offer.distance());
            };
        }
    }

    /** Five folds, drawn with a fixed seed. Offers in pairs are learned from, but not scored. Empty with too few to score. */
    public static Optional<HeldOutScore> of(List<PastOffer> offers, Trainer trainer) {
        int[] singles = Arrays.stream(Ranking.shuffled(offers.size(), new SplittableRandom(1)))
                .filter(i -> offers.get(i).group() == null)
                .toArray();
        if (singles.length < FOLDS) {
            return Optional.empty();
        }
        double loss = 0;
        double[] surplus = new double[BANDS];
        for (int fold = 0; fold < FOLDS; fold++) {
            BitSet held = new BitSet();
            IntStream.iterate(fold, i -> i < singles.length, i -> i + FOLDS).forEach(i -> held.set(singles[i]));
            ToDoubleFunction<PastOffer> model = trainer.train(IntStream.range(0, offers.size())
                    .filter(i -> !held.get(i))
                    .mapToObj(offers::get)
                    .toList());
            for (PastOffer offer : held.stream().mapToObj(offers::get).toList()) {
                double chance = Math.max(1e-9, Math.min(1 - 1e-9, model.applyAsDouble(offer)));
                loss -= Math.log(offer.accepted() ? chance : 1 - chance);
                surplus[(int) (chance * BANDS)] += chance - (offer.accepted() ? 1 : 0);
            }
        }
        return Optional.of(new HeldOutScore(
                loss / singles.length, Arrays.stream(surplus).map(Math::abs).sum() / singles.length));
    }
}
