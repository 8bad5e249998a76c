package io.crewcast.offline.history;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps each site's latest estimate for as long as all that it rests on is unchanged, so that a roster need not read the history. */
@Singleton
public class Estimates {
    private static final int MOST_SITES = 100;

    /** What a site's history says, and the risks that have been worked out from it. */
    public record Estimate(Attendance attendance, SiteCalendar calendar, Workloads workloads, KnownRisks risks) {}

    private record Grounds(
            String history,
            Site site,
            List<Task> tasks,
            List<Worker> workers,
            Map<String, Instant> knownSince,
            Map<Instant, Screening.Mark> marks) {}

    private record Kept(Grounds grounds, Estimate estimate) {}

    private final Database database;
    private final Clock clock;

    /** The least recently used first. */
    private final Map<String, Kept> kept = new LinkedHashMap<>(MOST_SITES, 0.75f, true);

    private final Map<String, Object> turns = new ConcurrentHashMap<>();

    Estimates(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** For facts that lack only their history. */
    public Estimate of(SiteFacts rest) {
        Grounds grounds = database.call(tx -> groundsOf(tx, rest));
        return find(grounds).orElseGet(() -> {
            // A page asks several questions at once. One of them estimates, and the others wait for it.
            synchronized (turns.computeIfAbsent(rest.site().id(), site -> new Object())) {
                return find(grounds).orElseGet(() -> estimate(rest, grounds));
            }
        });
    }

    /** Whether anyone has asked about the site lately, and so may well again. */
    synchronized boolean isKept(String site) {
        return kept.containsKey(site);
    }

    /** The same if it is at hand, for a caller who holds a claim and should not keep others waiting. */
    public Optional<Estimate> atHand(Tx tx, SiteFacts rest) {
        return find(groundsOf(tx, rest));
    }

    private Estimate estimate(SiteFacts rest, Grounds grounds) {
        SiteFacts facts = database.call(tx -> Statistics.withHistory(tx, rest));
        Estimate fresh = new Estimate(facts.attendance(), facts.calendar(), facts.workloads(), new KnownRisks());
        keep(new Kept(grounds, fresh));
        return fresh;
    }

    /** The version is read before the rows, so an estimate is never older than it claims. */
    private Grounds groundsOf(Tx tx, SiteFacts rest) {
        return new Grounds(
                History.version(tx, rest.site().id()),
                rest.site(),
                withUsualDemand(rest),
                withPastDaysOff(rest),
                rest.knownSince(),
                rest.marks());
    }

    /** Demand for a date changes no estimate. */
    private static List<Task> withUsualDemand(SiteFacts facts) {
        return facts.tasks().stream()
                .map(task -> task.withDemand(task.demand().stream()
                        .filter(need -> !need.namesADate())
                        .toList()))
                .toList();
    }

    /** A day off that is still to come changes no estimate. */
    private List<Worker> withPastDaysOff(SiteFacts facts) {
        LocalDate today = facts.site().dayAt(clock.instant());
        return facts.workers().stream()
                .map(worker -> worker.daysOff().isEmpty()
                        ? worker
                        : worker.withDaysOff(worker.daysOff().stream()
                                .filter(day -> !day.isAfter(today))
                                .toList()))
                .toList();
    }

    private synchronized Optional<Estimate> find(Grounds grounds) {
        return Optional.ofNullable(kept.get(grounds.site.id()))
                .filter(last -> last.grounds.equals(grounds))
                .map(Kept::estimate);
    }

    private synchronized void keep(Kept latest) {
        kept.put(latest.grounds.site.id(), latest);
        if (kept.size() > MOST_SITES) {
            kept.remove(kept.keySet().iterator().next());
        }
    }
}
