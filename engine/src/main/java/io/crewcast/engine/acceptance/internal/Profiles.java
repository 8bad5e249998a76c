package io.crewcast.engine.acceptance.internal;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Disposition;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.catalogue.PastOffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Workers' profiles, each kept until its worker answers again, the crowd is refitted, or a young site's scale moves. */
public final class Profiles {
    /** A site with fewer answers in the crowd's fit is young, and its scale follows its latest answers. */
    private static final int ESTABLISHED = 100;

    private static final int LATEST_AT_A_SITE = 200;

    /** A crowd of which this share would work for nothing is no guide to another site's prices. */
    private static final double VOLUNTEERS = 0.1;

    /** A site with this share of the fit's answers is that crowd. */
    private static final double NEARLY_ALL = 0.95;

    private static final int LATEST_FOR_AN_OWN_FIT = 1000;
    private static final int MOST_OWN_FITS = 200;

    /** A profile, and what it was made from. */
    public record Kept(Basis basis, long lastPosition, Profile profile) {}

    /** The crowd's fit and a young site's scale, or a digest of the answers in a site's own fit. */
    public record Basis(long populationVersion, Map<String, Double> youngScale, int ownAnswers) {}

    private record OwnFit(List<PastOffer> answers, Population population) {}

    /** By site. */
    private final Map<String, OwnFit> ownFits = new ConcurrentHashMap<>();

    private final Map<String, Kept> kept;

    /** The map may drop entries at any time. If it is safe for many threads, so is this. */
    public Profiles(Map<String, Kept> kept) {
        this.kept = kept;
    }

    /**
     * The model of these workers on a site's price scale, or with no site on the installation's. It reads the log now, and
     * leaves the profiles to the supplier, so that they can be computed outside a transaction.
     */
    public Supplier<AcceptanceModel> read(
            AnswerLog log, Population population, @Nullable String site, Collection<String> workers) {
        Map<String, Long> positions = log.lastPositions(Set.copyOf(workers));
        if (site != null && mustStandAlone(log, population, site, positions.keySet())) {
            List<PastOffer> own = List.copyOf(log.latestAt(site, LATEST_FOR_AN_OWN_FIT));
            return read(
                    log,
                    positions,
                    new Basis(-1, Map.of(), own.hashCode()),
                    () -> ownFit(site, own, population),
                    fit -> own.isEmpty() ? 0 : fit.usualReward());
        }
        Map<String, Double> young = site == null ? Map.of() : youngScale(log, population, site);
        double scale = site == null
                ? population.usualReward()
                : young.containsKey(site) ? young.get(site) : fittedScale(log, population, site, positions.keySet());
        return read(log, positions, new Basis(population.version(), young, 0), () -> population, fit -> scale);
    }

    private Supplier<AcceptanceModel> read(
            AnswerLog log,
            Map<String, Long> positions,
            Basis basis,
            Supplier<Population> fit,
            ToDoubleFunction<Population> scale) {

        Map<String, Profile> profiles = new HashMap<>();
        Map<String, Long> outdated = new HashMap<>();
        positions.forEach((worker, position) -> {
            Kept known = kept.get(worker);
            if (known != null && known.basis().equals(basis) && known.lastPosition() == position) {
                profiles.put(worker, known.profile());
            } else {
                outdated.put(worker, position);
            }
        });
        long version = log.count();
        Map<String, List<PastOffer>> answers =
                outdated.isEmpty() ? Map.of() : log.latest(outdated.keySet(), Population.REMEMBERED);
        return () -> {
            Population population = fit.get();
            outdated.forEach((worker, position) -> {
                Profile profile = population.profile(answers.getOrDefault(worker, List.of()), basis.youngScale);
                kept.put(worker, new Kept(basis, position, profile));
                profiles.put(worker, profile);
            });
            return new AcceptanceModel(
                    version, population, population.profile(List.of()), profiles, scale.applyAsDouble(population));
        };
    }

    /** Sites share the shape of their curves, and no scale turns one for volunteers into one for people who work for pay. */
    private static boolean mustStandAlone(AnswerLog log, Population population, String site, Set<String> workers) {
        Population.SiteScale fitted = population.sites().get(site);
        return population.version() > 0
                && (fitted == null || fitted.answers() < NEARLY_ALL * Math.min(population.version(), Population.WINDOW))
                && new Disposition(population, population.profile(List.of())).chance(0, null) > VOLUNTEERS
                && !anyUnplaced(log, workers);
    }

    /** What would be believed if the site were the only one. */
    private Population ownFit(String site, List<PastOffer> answers, Population crowd) {
        if (answers.isEmpty()) {
            return Population.prior(crowd.usualReward());
        }
        OwnFit known = ownFits.get(site);
        if (known == null || !known.answers.equals(answers)) {
            known = new OwnFit(answers, Population.fit(answers.size(), answers));
            if (ownFits.size() >= MOST_OWN_FITS) {
                ownFits.clear();
            }
            ownFits.put(site, known);
        }
        return known.population;
    }

    /** Empty for a site that is established, or that has no answers. */
    private static Map<String, Double> youngScale(AnswerLog log, Population population, String site) {
        Population.SiteScale fitted = population.sites().get(site);
        List<PastOffer> latest =
                fitted != null && fitted.answers() >= ESTABLISHED ? List.of() : log.latestAt(site, LATEST_AT_A_SITE);
        return latest.isEmpty() ? Map.of() : Map.of(site, population.scaleOf(latest));
    }

    /** Where a site has no answers, but its workers gave some that name no site, those are the best guide. */
    private static double fittedScale(AnswerLog log, Population population, String site, Set<String> workers) {
        Population.SiteScale fitted = population.sites().get(site);
        if (fitted != null) {
            return fitted.scale();
        }
        return anyUnplaced(log, workers) ? population.usualReward() : 0;
    }

    private static boolean anyUnplaced(AnswerLog log, Set<String> workers) {
        return !workers.isEmpty()
                && log.latest(workers, 1).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(offer -> offer.site() == null);
    }
}
