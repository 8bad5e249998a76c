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

/** Workers' profiles, each kept until its worker answers again or the crowd is refitted. */
public final class Profiles {
    /** A profile, and what it was made from. */
    public record Kept(long populationVersion, long lastPosition, Profile profile) {}

    private final Map<String, Kept> kept;

    /** The map may drop entries at any time. If it is safe for many threads, so is this. */
    public Profiles(Map<String, Kept> kept) {
        this.kept = kept;
    }

    /** Reads the log now, and leaves the computing to the supplier, so that it can be done outside a transaction. */
    public Supplier<AcceptanceModel> read(AnswerLog log, Population population, Collection<String> workers) {
        Map<String, Profile> profiles = new HashMap<>();
        Map<String, Long> outdated = new HashMap<>();
        log.lastPositions(Set.copyOf(workers)).forEach((worker, position) -> {
            Kept known = kept.get(worker);
            if (known != null
                    && known.populationVersion() == population.version()
                    && known.lastPosition() == position) {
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
                Profile profile = population.profile(answers.getOrDefault(worker, List.of()));
                kept.put(worker, new Kept(population.version(), position, profile));
                profiles.put(worker, profile);
            });
            return AcceptanceModel.of(version, population, profiles);
        };
    }
}
