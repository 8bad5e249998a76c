package io.crewcast.bench.behaviour;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Curve;
import io.crewcast.engine.acceptance.CurveFit;
import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.acceptance.HeldOutScore;
import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.acceptance.Prediction;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.Survey;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The acceptance models on simulated answers, beside the pooled logit. */
public final class AcceptanceBenchmark implements Benchmark {
    private static final int WORKERS = 500;
    private static final int OFFERS_EACH = 20;
    private static final int TASKS = 50;

    @Override
    public String name() {
        return "behaviour-models";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "Recovering a known curve from 10,000 answers",
                "Family",
                "Intercept",
                "Reward",
                "Distance",
                "Workers' spread");
        results.row("True", Survey.INTERCEPT, Survey.REWARD, Survey.DISTANCE, Survey.WORKER_SD);
        Map<String, List<PastOffer>> crowds = new LinkedHashMap<>();
        for (Family family : Family.values()) {
            List<PastOffer> offers = Survey.ofCurve(family, WORKERS, OFFERS_EACH, inputs.seed());
            Curve curve = CurveFit.withWorkerEffects(family, offers).curve();
            results.row(family, curve.intercept(), curve.reward(), curve.distance(), curve.workerSd());
            crowds.put(family.name(), offers);
        }
        List<PastOffer> mixed = Survey.ofCrowd(new Crowd(inputs.seed()), WORKERS, OFFERS_EACH);
        crowds.put("Mixed types", mixed);
        results.table(
                "Held-out answers", "Crowd", "Log loss, pooled logit", "Log loss, mix", "Calibration error", "Target");
        crowds.forEach((name, offers) -> {
            HeldOutScore pooled = HeldOutScore.of(
                            offers, HeldOutScore.Trainer.ofCurve(some -> CurveFit.pooled(Family.LOGISTIC, some)))
                    .orElseThrow();
            HeldOutScore mix =
                    HeldOutScore.of(offers, HeldOutScore.Trainer.ofMix()).orElseThrow();
            results.row(
                    name,
                    pooled.logLoss(),
                    mix.logLoss(),
                    mix.calibrationError(),
                    results.target(
                            "lower loss, error under 0.03",
                            mix.logLoss() < pooled.logLoss() && mix.calibrationError() < 0.03));
        });
        speed(mixed, results);
    }

    private static void speed(List<PastOffer> offers, Results results) {
        List<String> workers = offers.stream().map(PastOffer::worker).distinct().toList();
        Learner learner = new Learner();
        offers.forEach(learner::learn);
        Timed<AcceptanceModel> fit = Timed.of(() -> learner.model(workers));
        Timed<List<Prediction>> scoring = Timed.warm(
                20,
                11,
                () -> workers.stream()
                        .map(fit.result()::about)
                        .flatMap(worker -> IntStream.range(0, TASKS)
                                .mapToObj(task -> worker.predict(2 + task / 10.0, task / 20.0)))
                        .toList());
        results.table("Speed", "Work", "Time", "Target");
        results.row("Fit the mix, and 500 profiles", fit.time(), "");
        results.row(
                "Score " + scoring.result().size() + " pairs, with intervals",
                scoring.time(),
                results.target("50 ms", scoring.within(Duration.ofMillis(50))));
    }
}
