package io.crewcast.online.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.SiteTurns;
import io.crewcast.platform.events.Topic;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Opens rounds, on request and by each site's schedule. */
@Singleton
class RoundOpener {
    private static final Duration SCHEDULE_INTERVAL = Duration.ofSeconds(5);

    private final Database database;
    private final Topics topics;
    private final RoundLog log;
    private final Clock clock;

    RoundOpener(Database database, Topics topics, RoundLog log, Clock clock) {
        this.database = database;
        this.topics = topics;
        this.log = log;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.start("round schedule", () -> {
            openScheduled();
            return SCHEDULE_INTERVAL;
        });
    }

    /** Does nothing if a round with this id exists, which is so when a request is tried again. */
    void open(String id, String siteId, RoundRequest request) {
        awaitCatalogue();
        database.run(tx -> {
            // Two tries of one request may arrive together.
            tx.lock("round/" + id);
            if (tx.find(RoundRow.class, id).isPresent()) {
                return;
            }
            Site site = Catalogue.find(tx, Site.class, Keys.site(siteId))
                    .orElseThrow(() -> Refusal.notFound("site", siteId));
            RoundTerms terms = terms(tx, id, site, request, clock.instant());
            if (terms.goals().isEmpty()) {
                throw Refusal.conflict("Site '" + siteId + "' has no tasks, so a round would have nothing to cover.");
            }
            if (!log.open(tx, terms)) {
                throw Refusal.conflict(
                        "Site '" + siteId + "' already has a round that starts at " + terms.startsAt() + ".");
            }
        });
    }

    private record Due(Site site, Instant startsAt) {
        /** The same on every instance, so a round opens once, and stays cancelled if an operator cancels it. */
        String id() {
            return UUID.nameUUIDFromBytes((Keys.site(site.id()) + "/" + startsAt).getBytes(UTF_8))
                    .toString();
        }
    }

    private void openScheduled() {
        List<Due> due = database.call(this::due);
        if (!due.isEmpty()) {
            awaitCatalogue();
        }
        for (Due round : due) {
            database.run(tx -> {
                // Counted back from the start in whole seconds, so that the cut-off falls on it.
                Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
                RoundTerms terms =
                        terms(tx, round.id(), round.site(), RoundRequest.scheduled(round.startsAt(), now), now);
                if (!terms.goals().isEmpty()) {
                    log.open(tx, terms);
                }
            });
        }
    }

    private List<Due> due(Tx tx) {
        Instant now = clock.instant();
        Map<String, Due> due = new LinkedHashMap<>();
        for (Site site : Catalogue.under(tx, Site.class, Keys.SITES)) {
            Schedule.of(site).stream()
                    .flatMap(schedule -> schedule.between(now, now.plusSeconds(site.checkInMinutes() * 60L)).stream())
                    .map(start -> new Due(site, start))
                    .forEach(round -> due.put(round.id(), round));
        }
        tx.texts(
                        "select id from rounds where id = any(array(select json_array_elements_text(cast(?1 as json))))",
                        due.keySet())
                .forEach(due::remove);
        return List.copyOf(due.values());
    }

    /** A round must honour a contract that was signed a moment ago. */
    private void awaitCatalogue() {
        topics.awaitCaughtUp(Topic.CATALOGUE, Topic.CONTRACTS);
    }

    private static RoundTerms terms(Tx tx, String id, Site site, RoundRequest request, Instant now) {
        return request.terms(
                        id,
                        site,
                        Catalogue.tasksAt(tx, site.id()),
                        Catalogue.under(tx, Contract.class, Keys.contractsAt(site.id())),
                        now)
                .withTurns(Catalogue.find(tx, SiteTurns.class, Keys.turns(site.id()))
                        .map(SiteTurns::tasks)
                        .orElse(List.of()));
    }
}
