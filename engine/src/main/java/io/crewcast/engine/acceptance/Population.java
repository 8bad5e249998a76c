package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a whole crowd's answers have shown. It is fitted now and then, and a worker's {@link Profile} follows from it
 * and that worker's own answers at any time.
 *
 * @param version how many answers had come when it was fitted
 * @param curves the fitted acceptance curves
 * @param trees how common each rule of thumb is
 * @param weights among workers who are not silent, the share who follow each curve, and then the share who follow a
 *     tree
 * @param silent the share of workers who never take an offer, from 0 to 1
 * @param usualReward the installation's price scale, which is the unit of the curves and the trees
 * @param sites the price scale of each site whose answers were in the fit, by the site's id
 */
public record Population(
        long version,
        List<Curve> curves,
        TreePrior trees,
        List<Double> weights,
        double silent,
        double usualReward,
        Map<String, SiteScale> sites) {
    /** A fit uses this many of the latest answers, and a profile this many of its worker's, since people change. */
    public static final int WINDOW = 20_000;

    public static final int REMEMBERED = 100;

    private static final int LONGEST_GAP = 5_000;

    /** Nobody is written off for good. */
    private static final double SUREST_SILENCE = 0.99;

    /**
     * A site's scale of prices.
     *
     * @param scale the reward at this site that is worth as much as the usual one, in the site's currency
     * @param answers how many answers to offers say so
     */
    public record SiteScale(double scale, int answers) {}

    /** With one scale for all sites, and nobody silent. Its middle threshold stands for the usual reward. */
    public Population(long version, List<Curve> curves, TreePrior trees, List<Double> weights) {
        this(
                version,
                curves,
                trees,
                weights,
                0,
                trees.rewards().middle(trees.rewards().shares().size() / 2),
                Map.of());
    }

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
                List.of(1.0, 0.0),
                0,
                usual,
                Map.of());
    }

    /** The version that is due once so many answers have come. Fits thin out as each answer matters less. */
    public static long versionDue(long answers) {
        long version = 0;
        for (long next = 1; next <= answers; next += Math.min(LONGEST_GAP, 1 + next / 4)) {
            version = next;
        }
        return version;
    }

    public static Population fit(long version, List<PastOffer> offers) {
        return PopulationFit.of(version, offers);
    }

    /** The price scale that best explains these offers, which are all of one site. */
    public double scaleOf(List<PastOffer> offers) {
        return PriceScales.fit(offers, curves.get(0), silent, usualReward);
    }

    /** From one worker's offers, oldest first. */
    public Profile profile(List<PastOffer> offers) {
        return profile(offers, Map.of());
    }

    /** The same, with newer scales for some sites. At a site with none, the worker's own mean offer stands in. */
    public Profile profile(List<PastOffer> offers, Map<String, Double> newerScales) {
        List<PastOffer> latest = remembered(offers);
        Map<String, Double> scales = new HashMap<>(newerScales);
        Function<String, Double> scale = site -> sites.containsKey(site)
                ? sites.get(site).scale()
                : PriceScales.meanReward(latest.stream()
                        .filter(offer -> site.equals(offer.site()))
                        .toList());
        List<Answer> answers =
                Answer.of(latest, site -> site == null ? 1 : usualReward / scales.computeIfAbsent(site, scale));
        Evidence evidence = Evidence.of(answers, this);
        // A model with next to no weight is dropped, which spares most of the work of a prediction.
        double[] shares = Arrays.stream(evidence.shares())
                .map(share -> share < 0.005 ? 0 : share)
                .toArray();
        return new Profile(
                answers.size(),
                Weights.normalised(shares),
                evidence.curves().stream().map(Curve.Learned::effect).toList(),
                evidence.tree().belief(),
                Math.min(SUREST_SILENCE, Silence.chance(silent, answers, evidence.log())));
    }

    static <T> List<T> remembered(List<T> answers) {
        return answers.subList(Math.max(0, answers.size() - REMEMBERED), answers.size());
    }
}
