package io.crewcast.engine.acceptance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits the mix of models by expectation-maximisation, so that each is shaped by the workers who seem to follow it. */
final class PopulationFit {
    private static final int PASSES = 4;
    private static final int WEIGHT_STEPS = 10;

    /** No site has an empty id, so this can stand for the offers that name none. */
    private static final String NO_SITE = "";

    private final Map<String, Population.SiteScale> sites = new TreeMap<>();
    private final double usualReward;
    private final List<List<Answer>> workers;
    private final double silent;

    /** A first guess at who is silent, which takes any offer for an even bet. */
    private final double[] logsIfNotSilent;

    private PopulationFit(
            List<PastOffer> offers, Map<String, List<PastOffer>> bySite, ToDoubleFunction<List<PastOffer>> scale) {
        bySite.forEach((site, own) -> sites.put(site, new Population.SiteScale(scale.applyAsDouble(own), own.size())));
        usualReward = Optional.ofNullable(sites.remove(NO_SITE))
                .map(Population.SiteScale::scale)
                .orElseGet(() -> Math.exp(sites.values().stream()
                                .mapToDouble(site -> site.answers() * Math.log(site.scale()))
                                .sum()
                        / Math.max(1, offers.size())));
        workers =
                Answer.byWorker(
                                offers,
                                site -> site == null
                                        ? 1
                                        : usualReward
                                                / requireNonNull(sites.get(site))
                                                        .scale())
                        .stream()
                        .map(Population::remembered)
                        .toList();
        logsIfNotSilent = workers.stream()
                .mapToDouble(record -> record.size() * Math.log(0.5))
                .toArray();
        silent = Silence.share(workers, logsIfNotSilent);
    }

    /** The sites' scales start as their mean offers, and are set by a first curve before the mix is fitted. */
    static Population of(long version, List<PastOffer> offers) {
        Map<String, List<PastOffer>> bySite =
                offers.stream().collect(Collectors.groupingBy(offer -> requireNonNullElse(offer.site(), NO_SITE)));
        PopulationFit rough = new PopulationFit(offers, bySite, PriceScales::meanReward);
        if (bySite.size() == 1) {
            return rough.run(version);
        }
        Curve curve = rough.firstCurve(Family.LOGISTIC, null);
        return new PopulationFit(offers, bySite, own -> PriceScales.fit(own, curve, rough.silent, rough.usualReward))
                .run(version);
    }

    private Population run(long version) {
        Curve first = firstCurve(Family.LOGISTIC, null);
        Population fit = new Population(
                version,
                List.of(first, firstCurve(Family.NORMAL, first), firstCurve(Family.GUMBEL, first)),
                TreePrior.over(workers.stream()
                        .flatMap(List::stream)
                        .flatMap(answer -> Stream.concat(Stream.of(answer.offer()), Stream.ofNullable(answer.rival())))
                        .toList()),
                List.of(0.25, 0.25, 0.25, 0.25),
                silent,
                usualReward,
                sites);
        for (int pass = 1; pass <= PASSES; pass++) {
            fit = improved(fit, pass % 2 == 0);
        }
        return fit;
    }

    private Curve firstCurve(Family family, @Nullable Curve start) {
        return curve(family, worker -> 1 - Silence.chance(silent, workers.get(worker), logsIfNotSilent[worker]), start);
    }

    private Population improved(Population fit, boolean curvesToo) {
        List<Evidence> evidence =
                workers.stream().map(record -> Evidence.of(record, fit)).toList();
        double[] logs = evidence.stream().mapToDouble(Evidence::log).toArray();
        double share = Silence.share(workers, logs);
        double[] answering = IntStream.range(0, logs.length)
                .mapToDouble(i -> 1 - Silence.chance(share, workers.get(i), logs[i]))
                .toArray();
        double[][] shares = evidence.stream().map(Evidence::shares).toArray(double[][]::new);
        List<Double> weights = settle(fit.weights(), shares, answering);
        int tree = fit.curves().size();
        return new Population(
                fit.version(),
                curvesToo
                        ? fit.curves().stream()
                                .map(curve -> curve(curve.family(), i -> answering[i] * (1 - shares[i][tree]), curve))
                                .toList()
                        : fit.curves(),
                fit.trees()
                        .improved(evidence.stream().map(Evidence::tree).toList(), i -> answering[i] * shares[i][tree]),
                weights,
                share,
                usualReward,
                sites);
    }

    /**
     * Where workers have few answers each, one step moves the weights very little, so they take many while the models stand
     * still. Each worker's shares are brought up to date in place.
     */
    private static List<Double> settle(List<Double> start, double[][] shares, double[] answering) {
        List<Double> weights = start;
        for (int step = 0; step < WEIGHT_STEPS; step++) {
            List<Double> before = weights;
            List<Double> after = Weights.normalised(IntStream.range(0, start.size())
                    .mapToDouble(model -> 1
                            + IntStream.range(0, shares.length)
                                    .mapToDouble(i -> answering[i] * shares[i][model])
                                    .sum())
                    .toArray());
            for (double[] own : shares) {
                Arrays.setAll(own, model -> own[model] * after.get(model) / before.get(model));
                double total = Arrays.stream(own).sum();
                Arrays.setAll(own, model -> own[model] / total);
            }
            weights = after;
        }
        return weights;
    }

    private Curve curve(Family family, IntToDoubleFunction weight, @Nullable Curve start) {
        return new CurveSearch(family, workers, weight, CurveSearch.Kind.FIELD)
                .run(start)
                .orElseThrow()
                .curve();
    }
}
