package io.crewcast.bench.behaviour;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.acceptance.Curve;
import io.crewcast.engine.acceptance.CurveFit;
import io.crewcast.engine.acceptance.Disposition;
import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.Zones;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The live model on tables of real offers: what it predicts for a new worker, beside the share who said yes. */
public final class FieldBenchmark implements Benchmark {
    /** Bands of reward, as multiples of the table's mean. The first holds the offers of nothing. */
    private static final double[] EDGES = {0, 1e-9, 0.5, 1, 2, Double.POSITIVE_INFINITY};

    private static final double MOST_ERROR = 0.05;

    @Override
    public String name() {
        return "behaviour-field";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        for (Path file : inputs.filesEndingIn(".csv")) {
            List<PastOffer> offers = TableReader.readAll(file, Layouts.offers(Zones.UTC), ReadOptions.DETECT);
            Learner learner = new Learner();
            offers.forEach(learner::learn);
            Disposition newcomer = learner.model(List.of()).about("");
            Curve logit = CurveFit.pooled(Family.LOGISTIC, offers).curve();

            results.table(
                    "A new worker at the mean distance, on " + file.getFileName(),
                    "Mean reward",
                    "Offers",
                    "Said yes",
                    "Live model",
                    "Pooled logit",
                    "Target");
            for (List<PastOffer> band : bands(offers)) {
                double reward = mean(band, offer -> offer.reward().amount());
                double observed = mean(band, offer -> offer.accepted() ? 1 : 0);
                double predicted = newcomer.chance(reward, logit.usualDistance());
                results.row(
                        reward,
                        band.size(),
                        observed,
                        predicted,
                        Family.LOGISTIC.chance(
                                logit.intercept() + logit.reward() * reward + logit.distance() * logit.usualDistance()),
                        results.target("within " + MOST_ERROR, Math.abs(predicted - observed) <= MOST_ERROR));
            }
        }
    }

    private static List<List<PastOffer>> bands(List<PastOffer> offers) {
        double usual = mean(offers, offer -> offer.reward().amount());
        return IntStream.range(1, EDGES.length)
                .mapToObj(band -> offers.stream()
                        .filter(offer -> offer.reward().amount() >= usual * EDGES[band - 1]
                                && offer.reward().amount() < usual * EDGES[band])
                        .toList())
                .filter(band -> !band.isEmpty())
                .toList();
    }

    private static double mean(List<PastOffer> offers, ToDoubleFunction<PastOffer> figure) {
        return offers.stream().mapToDouble(figure).average().orElse(0);
    }
}
