package io.crewcast.online.waves;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * The behaviour models for a round's candidates. They are fetched once for a round: a policy already allows for that
 * round's refusals, and a model that had learned them would count them twice.
 */
@Singleton
class RoundKnowledge {
    private static final Logger LOG = Logger.getLogger(RoundKnowledge.class);

    /** By then the wave's offers are out. */
    private static final Executor SOON = CompletableFuture.delayedExecutor(
            200, TimeUnit.MILLISECONDS, work -> new Thread(work, "last models").start());

    /** If it is stale, the behaviour service was away, and this is the last that it said for the site. */
    record Known(Knowledge knowledge, boolean stale, boolean fetched) {}

    private final Cache<String, Knowledge> byRound = Caffeine.newBuilder()
            .maximumWeight(100_000)
            .weigher((String round, Knowledge known) ->
                    20 + known.acceptance().workers().size())
            .expireAfterAccess(Duration.ofMinutes(15))
            .build();
    private final Behaviour behaviour;
    private final ProfileCopies copies;
    private final Database database;

    RoundKnowledge(Behaviour behaviour, ProfileCopies copies, Database database) {
        this.copies = copies;
        this.behaviour = behaviour;
        this.database = database;
    }

    void requireToken(@Observes StartupEvent startup) {
        if (!behaviour.hasServiceToken()) {
            throw new ConfigurationException(
                    "Set CREWCAST_SERVICE_TOKEN or CREWCAST_SERVICE_TOKEN_FILE to a token with the role 'service', or CREWCAST_SERVICE_CLIENT_ID to a client that gets one.");
        }
    }

    Known of(RoundTerms round, List<String> candidates) {
        Knowledge earlier = byRound.getIfPresent(round.id());
        if (earlier != null) {
            return new Known(earlier, false, false);
        }
        try {
            Knowledge fresh =
                    copies.fetch(round.site().id(), candidates, round.site().policy() == PolicyKind.LEARNED_ALLOCATION);
            byRound.put(round.id(), fresh);
            return new Known(fresh, false, true);
        } catch (Outage outage) {
            LOG.warnf(
                    "Round %s goes on with the last known model: %s (%s)",
                    round.id(), outage.getMessage(), outage.getCause());
            List<String> last = database.call(tx -> tx.texts(
                    "select body from last_models where site = ?1", round.site().id()));
            return new Known(last.isEmpty() ? Knowledge.NONE : Tx.stored(last.get(0), Knowledge.class), true, false);
        }
    }

    /** Returns at once. The wave need not wait for this, and stands even if this fails. */
    void keep(Site site, Known known) {
        if (known.fetched()) {
            SOON.execute(() -> store(site, known.knowledge()));
        }
    }

    private void store(Site site, Knowledge knowledge) {
        try {
            database.run(tx -> tx.execute(
                    "insert into last_models values (?1, ?2) on conflict (site) do update set body = excluded.body",
                    site.id(),
                    knowledge));
        } catch (Outage outage) {
            LOG.warnf("Site %s keeps an older copy of the models: %s", site.id(), outage.getMessage());
        }
    }
}
