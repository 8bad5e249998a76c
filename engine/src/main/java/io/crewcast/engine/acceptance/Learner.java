package io.crewcast.engine.acceptance;

import io.crewcast.engine.acceptance.internal.Profiles;
import io.crewcast.engine.acceptance.internal.Refit;
import io.crewcast.engine.catalogue.PastOffer;
import java.util.Collection;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** Learns from answers that it keeps in memory. The behaviour service takes the same steps over its table. */
public final class Learner {
    private final MemoryLog log = new MemoryLog();
    private final Profiles profiles = new Profiles(new HashMap<>());
    private Population population = Population.prior(1);

    public void learn(PastOffer offer) {
        log.add(offer);
    }

    /** On the installation's price scale. */
    public AcceptanceModel model(Collection<String> workers) {
        return model(null, workers);
    }

    /** On this site's price scale. */
    public AcceptanceModel model(@Nullable String site, Collection<String> workers) {
        population = Refit.due(log, population.version()).map(Refit::run).orElse(population);
        return profiles.read(log, population, site, workers).get();
    }
}
