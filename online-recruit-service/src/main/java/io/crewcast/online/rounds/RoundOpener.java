package io.crewcast.online.rounds;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundOpened;
import io.crewcast.platform.events.SiteTurns;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Opens rounds on the catalogue as it stands. */
@Singleton
class RoundOpener {

    private final Database database;
    private final Topics topics;
    private final RoundLog log;
    private final Outbox outbox;
    private final Clock clock;

    RoundOpener(Database database, Topics topics, RoundLog log, Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.database = database;
        this.topics = topics;
        this.log = log;
        this.clock = clock;
    }

    /** Does nothing if a round with this id exists, which is so when a request is tried again. */
    void open(String id, String site, RoundRequest request) {
        awaitCatalogue();
        database.run(tx -> {
            // Two tries of one request may arrive together.
            tx.lock("round/" + id);
            if (tx.find(RoundRow.class, id).isEmpty()) {
                open(tx, id, site, request);
            }
        });
    }

    /** Takes the same steps, and keeps none of them. */
    RoundView preview(String site, RoundRequest request) {
        awaitCatalogue();
        return database.call(tx -> {
            tx.rollBackAtEnd();
            RoundTerms terms = open(tx, UUID.randomUUID().toString(), site, request);
            return RoundView.of(
                    tx.find(RoundRow.class, terms.id()).orElseThrow().summary(),
                    RoundState.opened(terms),
                    true,
                    clock.instant());
        });
    }

    private RoundTerms open(Tx tx, String id, String siteId, RoundRequest request) {
        Site site =
                Catalogue.find(tx, Site.class, Keys.site(siteId)).orElseThrow(() -> Refusal.notFound("site", siteId));
        RoundTerms terms = terms(tx, id, site, request, clock.instant(), false);
        if (terms.goals().isEmpty()) {
            throw Refusal.conflict(
                    "Site '" + siteId + "' has no " + lacking(Catalogue.tasksAt(tx, siteId), terms.dated())
                            + ", so a round would have nothing to cover.");
        }
        if (!log.open(tx, terms)) {
            throw Refusal.conflict(
                    "Site '" + siteId + "' already has a round that starts at " + terms.startsAt() + ".");
        }
        announce(tx, terms);
        return terms;
    }

    private static String lacking(List<Task> tasks, DatedRound round) {
        if (tasks.isEmpty()) {
            return "tasks";
        }
        return tasks.stream().anyMatch(task -> task.existsOn(round.day()))
                ? "demand in " + round.weekly()
                : "task on " + round.day();
    }

    /** Does nothing where no task has work. Call {@link #awaitCatalogue} first. */
    void openScheduled(Tx tx, String id, Site site, RoundRequest request, Instant now, boolean late) {
        RoundTerms terms = terms(tx, id, site, request, now, late);
        if (!terms.goals().isEmpty() && log.open(tx, terms)) {
            announce(tx, terms);
        }
    }

    /** The offline service keeps the workers' schedules. It must know of a round that no edit can move any more, or that undoes a cancellation. */
    private void announce(Tx tx, RoundTerms round) {
        Instant now = clock.instant();
        String site = round.site().id();
        boolean expected = Schedule.existsAt(round.site())
                && !round.contracts().isEmpty()
                && round.endsAt().isAfter(now);
        if (expected || log.anyCancelled(tx, site, round.startsAt())) {
            outbox.add(tx, List.of(Envelope.of(Events.ROUND_OPENED, site, RoundOpened.of(round), now)));
        }
    }

    /** A round must honour a contract that was signed a moment ago. */
    void awaitCatalogue() {
        topics.awaitCaughtUp(Topic.CATALOGUE, Topic.CONTRACTS);
    }

    private static RoundTerms terms(Tx tx, String id, Site site, RoundRequest request, Instant now, boolean late) {
        RoundLog.lockOpenings(tx, site.id());
        RoundTerms terms = request.terms(
                id,
                site,
                Catalogue.tasksAt(tx, site.id()),
                Catalogue.under(tx, Contract.class, Keys.contractsAt(site.id())),
                now,
                late);
        RoundTerms booked = terms.changed(BookingChanges.between(tx, site.id(), terms.localDate(), terms.localDate()));
        return booked.afterStandbys(StandbyTurns.before(tx, booked))
                .withTurns(Catalogue.find(tx, SiteTurns.class, Keys.turns(site.id()))
                        .map(turns -> turns.in(terms.dated().weekly()))
                        .orElse(List.of()));
    }
}
