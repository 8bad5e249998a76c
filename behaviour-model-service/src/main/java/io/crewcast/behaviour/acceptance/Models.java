package io.crewcast.behaviour.acceptance;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.internal.Profiles;
import io.crewcast.kit.store.Database;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The current model of any set of workers. */
@Singleton
public class Models {
    private final Profiles profiles = new Profiles(Caffeine.newBuilder()
            .maximumSize(200_000)
            .expireAfterAccess(Duration.ofDays(1))
            .<String, Profiles.Kept>build()
            .asMap());
    private final Database database;
    private final Population prior;

    Models(Database database, @ConfigProperty(name = "crewcast.prior-reward", defaultValue = "5") double priorReward) {
        this.database = database;
        this.prior = Population.prior(priorReward);
    }

    public AcceptanceModel of(Collection<String> workers) {
        return database.call(tx -> profiles.read(
                        new AnswerTable(tx),
                        StoredModel.latest(tx).map(StoredModel::population).orElse(prior),
                        workers))
                .get();
    }
}
