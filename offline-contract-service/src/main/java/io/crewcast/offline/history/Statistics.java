package io.crewcast.offline.history;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Engagements;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.SiteWorkloads;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** What a site's stored history says, through the engine's one estimator. */
@Singleton
public class Statistics implements PersonalData {
    private final CatalogueWriter writer;
    private final Clock clock;

    Statistics(CatalogueWriter writer, Clock clock) {
        this.clock = clock;
        this.writer = writer;
    }

    /** As of the site's own day at this time. */
    public static SiteFacts facts(Tx tx, String id, Instant now) {
        Site site = CatalogueWriter.site(tx, id);
        return facts(tx, site, site.dayAt(now), now);
    }

    public static SiteFacts facts(Tx tx, Site site, LocalDate from, Instant now) {
        return withHistory(tx, withoutHistory(tx, site, from, Contracts.running(tx, site, from), now));
    }

    /** With neither history nor commitments. That is enough for the risks of rounds. */
    public static SiteFacts outline(Tx tx, Site site, LocalDate from, List<Contract> signed, Instant now) {
        String id = site.id();
        List<Worker> workers = Catalogue.workersAt(tx, id);
        List<String> ids = workers.stream().map(Worker::id).toList();
        return new SiteFacts(
                        site,
                        Catalogue.tasksAt(tx, id),
                        workers,
                        List.of(),
                        signed,
                        from,
                        History.knownSince(tx, ids),
                        Contracts.clashes(tx, site, from, ids))
                .marked(PastRounds.marks(tx, id, now));
    }

    /** The part that is quick to read. */
    public static SiteFacts withoutHistory(Tx tx, Site site, LocalDate from, List<Contract> signed, Instant now) {
        SiteFacts facts = outline(tx, site, from, signed, now);
        List<String> bound = facts.workers().stream()
                .filter(worker -> Diaries.bind(site, worker))
                .map(Worker::id)
                .toList();
        return bound.isEmpty() ? facts : facts.committed(Engagements.around(tx, site, bound, from));
    }

    public static SiteFacts withHistory(Tx tx, SiteFacts rest) {
        Commitments contracts = rest.site().absence() == Absence.BOOKED
                ? Engagements.withThePast(
                        tx, rest.site(), rest.workers().stream().map(Worker::id).toList(), rest.from())
                : rest.commitments();
        return new SiteFacts(
                rest.site(),
                rest.tasks(),
                rest.workers(),
                History.at(tx, rest.site().id()),
                rest.signed(),
                rest.from(),
                rest.knownSince(),
                rest.engagedAt(),
                rest.acceptance(),
                rest.marks(),
                contracts.changed(BookingChanges.at(tx, rest.site().id())));
    }

    /** Whether a worker of these contracts has this day off, or a later one. */
    public static boolean anyDaysOff(Tx tx, List<Contract> contracts, LocalDate from) {
        return Catalogue.workers(tx, contracts.stream().map(Contract::worker).toList()).stream()
                .flatMap(worker -> worker.daysOff().stream())
                .anyMatch(day -> !day.isBefore(from));
    }

    /** Call it when a site's rows have changed, or which of its rounds count. It returns how they are judged now. */
    public Screening historyChanged(Tx tx, Site site) {
        Screening screening = PastRounds.screening(tx, site, clock.instant());
        History.noteChange(tx, site.id());
        publishWorkloads(tx, site, screening);
        Promises.count(tx, site.id(), screening.rounds());
        Stirs.at(tx, List.of(site.id()));
        return screening;
    }

    /** Gives the online service each worker's usual workload, from the rounds that plans learn from. */
    public void publishWorkloads(Tx tx, Site site) {
        publishWorkloads(tx, site, PastRounds.screening(tx, site, clock.instant()));
    }

    private void publishWorkloads(Tx tx, Site site, Screening screening) {
        SiteWorkloads workloads =
                new SiteWorkloads(site.id(), screening.workloads(1).byWorker());
        writer.put(tx, Events.WORKLOADS, List.of(workloads), same -> Keys.workloads(site.id()));
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "history",
                History.of(tx, worker),
                "knownSince",
                List.copyOf(History.knownSince(tx, List.of(worker)).values()));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        Claims.everything(tx);
        List<String> sites = tx.texts(
                "with gone as (delete from history where worker = ?1 returning site) select distinct site from gone",
                erasure.worker());
        tx.execute("delete from replaced_history where worker = ?1", erasure.worker());
        tx.execute("delete from known_since where worker = ?1", erasure.worker());
        tx.execute("delete from imported_offers where worker = ?1", erasure.worker());
        Catalogue.findAll(tx, Site.class, sites.stream().map(Keys::site).toList())
                .forEach(site -> {
                    History.noteChange(tx, site.id());
                    publishWorkloads(tx, site);
                });
    }
}
