package io.crewcast.behaviour.acceptance;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The current model of any set of workers. A profile is kept in memory until its worker answers or the crowd is refitted. */
@Singleton
public class Models {
    private record Basis(long population, Answers.Latest answer) {}

    private record Facts(
            long version,
            Population population,
            Map<String, Profile> known,
            List<Answers.Latest> outdated,
            Map<String, List<PastOffer>> offers) {}

    private final Cache<Basis, Profile> profiles = Caffeine.newBuilder()
            .maximumSize(200_000)
            .expireAfterAccess(Duration.ofDays(1))
            .build();
    private final Database database;
    private final Population prior;

    Models(Database database, @ConfigProperty(name = "crewcast.prior-reward", defaultValue = "5") double priorReward) {
        this.database = database;
        this.prior = Population.prior(priorReward);
    }

    public AcceptanceModel of(Collection<String> workers) {
        Facts facts = database.call(tx -> facts(tx, Set.copyOf(workers)));
        Map<String, Profile> all = new HashMap<>(facts.known());
        for (Answers.Latest latest : facts.outdated()) {
            Profile profile = facts.population().profile(facts.offers().getOrDefault(latest.worker(), List.of()));
            profiles.put(new Basis(facts.population().version(), latest), profile);
            all.put(latest.worker(), profile);
        }
        return AcceptanceModel.of(facts.version(), facts.population(), all);
    }

    private Facts facts(Tx tx, Set<String> workers) {
        Population population =
                StoredModel.latest(tx).map(StoredModel::population).orElse(prior);
        Map<String, Profile> known = new HashMap<>();
        List<Answers.Latest> outdated = new ArrayList<>();
        for (Answers.Latest latest : Answers.latest(tx, workers)) {
            Optional.ofNullable(profiles.getIfPresent(new Basis(population.version(), latest)))
                    .ifPresentOrElse(profile -> known.put(latest.worker(), profile), () -> outdated.add(latest));
        }
        return new Facts(
                Answers.learned(tx),
                population,
                known,
                outdated,
                outdated.isEmpty()
                        ? Map.of()
                        : Answers.of(
                                tx,
                                outdated.stream().map(Answers.Latest::worker).toList(),
                                Population.REMEMBERED));
    }
}
