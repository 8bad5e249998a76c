package io.crewcast.behaviour.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.internal.Profiles;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The current model of any set of workers. */
@Singleton
public class Models {
    /** The lock of whoever stores or retires price scales. */
    static final String SCALES = "price scales";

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

    /** On a site's price scale, or with none on the installation's. The scale of a site with no answers is left to the caller. */
    public AcceptanceModel of(@Nullable String site, Collection<String> workers) {
        return database.call(tx -> profiles.read(
                        new AnswerTable(tx),
                        StoredModel.latest(tx).map(StoredModel::population).orElse(prior),
                        site,
                        workers))
                .get();
    }

    /** The same for a caller who has no catalogue. A site that is not in it either gets the installation's scale. */
    AcceptanceModel scaled(@Nullable String site, Collection<String> workers) {
        AcceptanceModel model = of(site, workers);
        return site == null || model.hasScale()
                ? model
                : database.call(tx -> Catalogue.find(tx, Site.class, Keys.site(site))
                                .map(known -> UsualPrice.at(
                                        known, Catalogue.tasksAt(tx, site), Catalogue.workersAt(tx, site))))
                        .map(model::orAround)
                        .orElse(model);
    }

    /** By worker, for those who have just one. */
    static Map<String, String> onlySites(Tx tx, Collection<String> workers) {
        Map<String, String> sites = new HashMap<>();
        Catalogue.workers(tx, workers)
                .forEach(worker -> Eligibility.onlySite(worker).ifPresent(site -> sites.put(worker.id(), site)));
        return sites;
    }

    /** The site has changed its currency. Its answers so far still teach the shape, as if from a site of their own. */
    public static void retireScale(Tx tx, Site old) {
        tx.lock(SCALES);
        String retired =
                old.currency() + " at " + UUID.nameUUIDFromBytes(old.id().getBytes(UTF_8));
        tx.execute("""
                update answers set site = ?2, offer = cast(jsonb_set(cast(offer as jsonb), '{site}', to_jsonb(cast(?2 as text))) as json)
                where site = ?1
                """, old.id(), retired);
        tx.execute("""
                update models set population = cast(cast(population as jsonb) #- array['sites', ?1] as json)
                where version = (select max(version) from models)
                """, old.id());
    }
}
