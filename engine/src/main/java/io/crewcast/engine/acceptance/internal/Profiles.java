package io.crewcast.engine.acceptance.internal;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.catalogue.PastOffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Workers' profiles, each kept until its worker answers again, the crowd is refitted, or a young site's scale moves. */
public final class Profiles {
    /** A site with fewer answers in the crowd's fit is young, and its scale follows its latest answers. */
    private static final int ESTABLISHED = 100;

    private static final int LATEST_AT_A_SITE = 200;

    /** A profile, and what it was made from. */
    public record Kept(long populationVersion, long lastPosition, Map<String, Double> youngScale, Profile profile) {}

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
        Map<String, Double> young = site == null ? Map.of() : youngScale(log, population, site);
        double scale = site == null
                ? population.usualReward()
                : young.containsKey(site) ? young.get(site) : fittedScale(log, population, site, positions.keySet());

        Map<String, Profile> profiles = new HashMap<>();
        Map<String, Long> outdated = new HashMap<>();
        positions.forEach((worker, position) -> {
            Kept known = kept.get(worker);
            if (known != null
                    && known.populationVersion() == population.version()
                    && known.lastPosition() == position
                    && known.youngScale().equals(young)) {
                profiles.put(worker, known.profile());
            } else {
                outdated.put(worker, position);
            }
        });
        long version = log.count();
        Map<String, List<PastOffer>> answers =
                outdated.isEmpty() ? Map.of() : log.latest(outdated.keySet(), Population.REMEMBERED);
        return () -> {
            outdated.forEach((worker, position) -> {
                Profile profile = population.profile(answers.getOrDefault(worker, List.of()), young);
                kept.put(worker, new Kept(population.version(), position, young, profile));
                profiles.put(worker, profile);
            });
            return new AcceptanceModel(version, population, population.profile(List.of()), profiles, scale);
        };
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
        boolean unplaced = !workers.isEmpty()
                && log.latest(workers, 1).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(offer -> offer.site() == null);
        return unplaced ? population.usualReward() : 0;
    }
}
