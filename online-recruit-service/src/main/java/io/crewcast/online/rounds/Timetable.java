package io.crewcast.online.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Opens each site's scheduled rounds. One whose time came during an outage opens late, or is listed as missed. */
@Singleton
public class Timetable {
    private static final Logger LOG = Logger.getLogger(Timetable.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    /** A round that opens later than this after it was due has lost some of its check-in. */
    private static final Duration ON_TIME = Duration.ofSeconds(30);

    /** Of a long outage, each step takes this much, so that no transaction is large. */
    private static final Duration LONGEST_CATCH_UP = Duration.ofDays(1);

    private record Progress(String site, Instant since, Instant through) {}

    /** A site's starts that are not dealt with yet. None was due before {@code since}. */
    private record Due(Site site, Instant since, List<Instant> starts, Instant through) {}

    private final Database database;
    private final RoundOpener opener;
    private final Pulse pulse;
    private final Counter missed;
    private final Clock clock;

    Timetable(Database database, RoundOpener opener, Pulse pulse, MeterRegistry meters, Clock clock) {
        this.database = database;
        this.opener = opener;
        this.pulse = pulse;
        this.missed = meters.counter("crewcast.rounds.missed");
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.watch("round schedule", Duration.ZERO, () -> {
            if (pulse.isSteady() && !database.call(this::due).isEmpty()) {
                opener.awaitCatalogue();
                database.call(this::due).forEach(due -> database.run(tx -> dealWith(tx, due)));
            }
            return INTERVAL;
        });
    }

    /** A schedule counts from when it was set, even if this service hears of it only after an outage. */
    public static void noteChange(Tx tx, Site site, Instant at) {
        tx.execute("""
                insert into schedules values (?1, ?2, ?3, ?3) on conflict (site) do update
                set digest = excluded.digest, since = excluded.since, through = excluded.through where schedules.digest <> excluded.digest
                """, site.id(), digest(site), at);
    }

    /** A site that is made again has missed nothing meanwhile. */
    public static void forgetDeletedSites(Tx tx) {
        tx.execute(
                "delete from schedules where site not in (select body ->> 'id' from catalogue where key > ?1 and key < ?2)",
                Keys.SITES,
                Keys.SITES + "~");
    }

    private List<Due> due(Tx tx) {
        Instant now = clock.instant();
        Map<String, Progress> known = tx.rows(Progress.class, "select * from schedules").stream()
                .collect(Collectors.toMap(Progress::site, Function.identity()));
        List<Due> due = new ArrayList<>();
        for (Site site : Catalogue.under(tx, Site.class, Keys.SITES)) {
            Progress progress = known.get(site.id());
            if (progress == null) {
                noteChange(tx, site, now);
            } else if (Schedule.existsAt(site)) {
                Instant step = progress.through().plus(LONGEST_CATCH_UP);
                Instant to = step.isBefore(now) ? step : now.plus(checkIn(site));
                List<Instant> starts = Schedule.of(site).orElseThrow().between(progress.through(), to);
                if (!starts.isEmpty() || step.isBefore(now)) {
                    due.add(new Due(site, progress.since(), starts, to));
                }
            }
        }
        return due;
    }

    private void dealWith(Tx tx, Due due) {
        Site site = due.site();
        RoundLog.lockOpenings(tx, site.id());
        List<Task> tasks = Catalogue.tasksAt(tx, site.id());
        if (tasks.isEmpty()) {
            // Until a site has tasks, it misses nothing.
            tx.execute("update schedules set since = ?2, through = ?2 where site = ?1", site.id(), clock.instant());
            return;
        }
        for (Instant start : due.starts()) {
            if (Task.leaveWorkIn(Schedule.roundAt(site, start), tasks)
                    && tx.texts(
                                    "select id from rounds where id = ?1 or (site = ?2 and starts_at = ?3 and not reopens)",
                                    id(site, start),
                                    site.id(),
                                    start)
                            .isEmpty()) {
                openOrMiss(tx, site, start, due.since());
            }
        }
        tx.execute(
                "update schedules set through = greatest(through, ?3) where site = ?1 and digest = ?2",
                site.id(),
                digest(site),
                due.through());
    }

    /** A late round still helps while half of it is left. Its check-in runs on for the usual time, or for half of what is left. */
    private void openOrMiss(Tx tx, Site site, Instant start, Instant since) {
        // Counted back from the start in whole seconds, so that the cut-off falls on it.
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        Duration untilStart = Duration.between(now, start);
        Duration length = Schedule.roundAt(site, start).length();
        Duration left = untilStart.plus(length);
        Instant opening = Collections.max(List.of(since, start.minus(checkIn(site))));
        boolean late = now.isAfter(opening.plus(ON_TIME)) || !now.isBefore(start);
        if (left.compareTo(length.dividedBy(2)) >= 0) {
            Duration open = late
                    ? Collections.max(List.of(untilStart, Collections.min(List.of(checkIn(site), left.dividedBy(2)))))
                    : untilStart;
            opener.openScheduled(tx, id(site, start), site, RoundRequest.scheduled(start, open), now, late);
        } else if (tx.execute("insert into missed_rounds values (?1, ?2) on conflict do nothing", site.id(), start)
                > 0) {
            tx.afterCommit(() -> {
                LOG.warnf("The round of %s at site %s was missed", start, site.id());
                missed.increment();
            });
        }
    }

    private static Duration checkIn(Site site) {
        return Duration.ofMinutes(site.checkInMinutes());
    }

    private static String digest(Site site) {
        return named(List.of(String.valueOf(site.schedule()), site.zone(), site.closedOn(), site.checkInMinutes())
                + site.shifts().stream()
                        .map(shift -> shift.days() + shift.start())
                        .collect(Collectors.joining()));
    }

    /** The same on every instance, so a round opens once. */
    private static String id(Site site, Instant start) {
        return named(Keys.site(site.id()) + "/" + start);
    }

    private static String named(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }
}
