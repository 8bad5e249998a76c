package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a whole crowd's answers have shown. It is fitted now and then, and a worker's {@link Profile} follows from it
 * and that worker's own answers at any time.
 *
 * @param version how many answers had come when it was fitted
 * @param weights the share of workers who follow each curve, and then the share who follow a tree
 */
public record Population(long version, List<Curve> curves, TreePrior trees, List<Double> weights) {
    /** A fit uses this many of the latest answers, and a profile this many of its worker's, since people change. */
    public static final int WINDOW = 20_000;

    public static final int REMEMBERED = 100;

    private static final int LONGEST_GAP = 5_000;
    private static final int PASSES = 4;

    /** With no answers: half accept the usual reward, and workers differ widely. */
    public static Population prior(double usualReward) {
        double usual = Math.max(0.01, usualReward);
        Curve curve = new CurveSearch(Family.LOGISTIC, List.of(), worker -> 1, CurveSearch.Kind.WORKER_EFFECTS)
                .run(null)
                .orElseThrow()
                .curve();
        double[] perUnit = {1, 1 / usual, 0};
        List<List<Double>> covariance = IntStream.range(0, 3)
                .mapToObj(row -> IntStream.range(0, 3)
                        .mapToObj(column -> curve.covariance().get(row).get(column) * perUnit[row] * perUnit[column])
                        .toList())
                .toList();
        return new Population(
                0,
                List.of(new Curve(
                        Family.LOGISTIC,
                        curve.intercept(),
                        curve.reward() / usual,
                        0,
                        curve.workerSd(),
                        0,
                        covariance)),
                TreePrior.over(List.of(new Answer.Terms(usual, null))),
                List.of(1.0, 0.0));
    }

    /** The version that is due once so many answers have come. Fits thin out as each answer matters less. */
    public static long versionDue(long answers) {
        long version = 0;
        for (long next = 1; next <= answers; next += Math.min(LONGEST_GAP, 1 + next / 4)) {
            version = next;
        }
        return version;
    }

    /** Fits the mix by expectation-maximisation, so that each model is shaped by the workers who seem to follow it. */
    public static Population fit(long version, List<PastOffer> offers) {
        List<List<Answer>> workers =
                Answer.byWorker(offers).stream().map(Population::remembered).toList();
        Population fit = new Population(
                version,
                Stream.of(Family.values())
                        .map(family -> curve(family, workers, worker -> 1, null))
                        .toList(),
                TreePrior.over(offers.stream().map(Answer.Terms::of).toList()),
                List.of(0.25, 0.25, 0.25, 0.25));
        for (int pass = 1; pass <= PASSES; pass++) {
            fit = fit.improved(workers, pass % 2 == 0);
        }
        return fit;
    }

    /** From one worker's offers, oldest first. */
    public Profile profile(List<PastOffer> offers) {
        List<Answer> answers =
                remembered(Answer.of(offers.subList(Math.max(0, offers.size() - REMEMBERED), offers.size())));
        List<Curve.Learned> learned =
                curves.stream().map(curve -> curve.learn(answers)).toList();
        TreePosterior tree = new TreePosterior(trees, answers);
        // A model with next to no weight is dropped, which spares most of the work of a prediction.
        double[] shares = Arrays.stream(responsibilities(learned, tree))
                .map(share -> share < 0.005 ? 0 : share)
                .toArray();
        return new Profile(
                answers.size(),
                Weights.normalised(shares),
                learned.stream().map(Curve.Learned::effect).toList(),
                tree.belief());
    }

    private Population improved(List<List<Answer>> workers, boolean curvesToo) {
        List<TreePosterior> posteriors = workers.stream()
                .map(answers -> new TreePosterior(trees, answers))
                .toList();
        double[][] shares = IntStream.range(0, workers.size())
                .mapToObj(i -> responsibilities(
                        curves.stream()
                                .map(curve -> curve.learn(workers.get(i)))
                                .toList(),
                        posteriors.get(i)))
                .toArray(double[][]::new);
        int tree = curves.size();
        return new Population(
                version,
                curvesToo
                        ? curves.stream()
                                .map(curve -> curve(curve.family(), workers, worker -> 1 - shares[worker][tree], curve))
                                .toList()
                        : curves,
                trees.improved(posteriors, worker -> shares[worker][tree]),
                Weights.normalised(IntStream.rangeClosed(0, tree)
                        .mapToDouble(model -> 1
                                + Stream.of(shares)
                                        .mapToDouble(worker -> worker[model])
                                        .sum())
                        .toArray()));
    }

    private double[] responsibilities(List<Curve.Learned> learned, TreePosterior tree) {
        return Weights.fromLogs(IntStream.range(0, weights.size())
                .mapToDouble(model -> Math.log(weights.get(model))
                        + (model < learned.size() ? learned.get(model).logEvidence() : tree.logEvidence()))
                .toArray());
    }

    private static Curve curve(
            Family family, List<List<Answer>> workers, IntToDoubleFunction weight, @Nullable Curve start) {
        return new CurveSearch(family, workers, weight, CurveSearch.Kind.WORKER_EFFECTS)
                .run(start)
                .orElseThrow()
                .curve();
    }

    private static List<Answer> remembered(List<Answer> answers) {
        return answers.subList(Math.max(0, answers.size() - REMEMBERED), answers.size());
    }
}
