package io.crewcast.offline.mending;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.week.Need;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.EstimatesAhead;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.Keys;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Looks at a site's coming rounds after each change, and at every site now and then, since days pass and history grows. */
@Singleton
class Lookout {

    private static final Logger LOG = Logger.getLogger(Lookout.class);

    private static final Duration SPACING = Duration.ofMillis(500);
    private static final Duration SWEEP = Duration.ofMinutes(5);
    private static final int SITES_AT_A_TIME = 10;

    /** The site is absent if it has nothing that could need announcing. */
    private record Start(Optional<Site> site, Map<Instant, Announced> announced) {}

    private final Database database;
    private final Desks desks;
    private final EstimatesAhead estimates;
    private final Outbox outbox;
    private final Clock clock;
    private Instant swept = Instant.EPOCH;

    Lookout(Database database, Desks desks, EstimatesAhead estimates, Outbox outbox, Clock clock) {
        this.estimates = estimates;
        this.database = database;
        this.desks = desks;
        this.outbox = outbox;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        Loop loop = loops.watch("lookout", SPACING, () -> {
            sweepIfDue();
            List<Stirs.Pending> stirred = database.call(tx -> Stirs.pending(tx, SITES_AT_A_TIME));
            stirred.forEach(this::look);
            return stirred.size() == SITES_AT_A_TIME ? Duration.ZERO : stirred.isEmpty() ? Loops.SWEEP : SPACING;
        });
        listener.wake(loop, "stirs");
    }

    private void sweepIfDue() {
        Instant now = clock.instant();
        if (Duration.between(swept, now).abs().compareTo(SWEEP) >= 0) {
            database.run(tx -> Stirs.at(
                    tx,
                    Catalogue.under(tx, Site.class, Keys.SITES).stream()
                            .map(Site::id)
                            .toList()));
            swept = now;
        }
    }

    /** It computes outside any transaction. Of two instances that look at once, only one's findings are kept. */
    private void look(Stirs.Pending stirs) {
        String id = stirs.site();
        estimates.noteChangeAt(id);
        Start start = database.call(tx -> new Start(
                Catalogue.find(tx, Site.class, Keys.site(id)).filter(site -> mayHaveNews(tx, site)),
                Announcements.at(tx, id)));
        Optional<Look> look = lookAt(id, start);
        database.run(tx -> {
            if (!Stirs.answer(tx, stirs) || !Announcements.at(tx, id).equals(start.announced)) {
                tx.rollBackAtEnd();
                return;
            }
            look.filter(found -> !found.changesNothing()).ifPresent(found -> {
                Announcements.replace(tx, id, found.found());
                outbox.add(tx, found.news(clock.instant()));
            });
        });
    }

    /** A site that cannot be worked out must not keep the others from their turns. The next sweep tries it again. */
    private Optional<Look> lookAt(String id, Start start) {
        try {
            return Optional.of(new Look(
                    id,
                    start.announced,
                    start.site.stream()
                            .flatMap(site ->
                                    desks.readAhead(site, StoredDesk::everyone).watched())));
        } catch (Outage outage) {
            throw outage;
        } catch (RuntimeException fault) {
            LOG.errorf(fault, "The coming rounds of site %s could not be looked at", id);
            return Optional.empty();
        }
    }

    /** Most sites have nothing unusual ahead, and are spared the estimate. */
    private boolean mayHaveNews(Tx tx, Site site) {
        LocalDate today = site.dayAt(clock.instant());
        if (site.openShiftDays() != null
                || !BookingChanges.between(tx, site.id(), today, LocalDate.MAX).isEmpty()) {
            return true;
        }
        return !Promises.at(tx, site.id()).isEmpty()
                && (Catalogue.tasksAt(tx, site.id()).stream()
                                .anyMatch(task -> (task.hasDates() && task.existsBetween(today, null))
                                        || task.demand().stream().anyMatch(Need::namesADate))
                        || Statistics.anyDaysOff(tx, Contracts.binding(tx, site.id(), today), today));
    }
}
