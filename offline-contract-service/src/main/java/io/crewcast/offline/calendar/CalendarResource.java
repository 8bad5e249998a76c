package io.crewcast.offline.calendar;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Days;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.schedule.Agenda;
import io.crewcast.offline.schedule.ComingRound;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.WORKER)
@Tag(name = "Worker")
public class CalendarResource {
    private static final Duration SCHEDULE_AHEAD = Duration.ofDays(28);
    private static final int MOST_DAYS_AHEAD = 366;

    /**
     * The days that a worker asks to have off.
     *
     * @param from the first day off
     * @param to the last day off, which is included; by default the first
     */
    public record TimeOff(LocalDate from, @Nullable LocalDate to) {
        public TimeOff {
            Days.requireSpan(Require.present("from", from), to);
        }
    }

    /**
     * A worker's coming days off.
     *
     * @param days the dates, from today on
     */
    public record DaysOff(List<LocalDate> days) {}

    /**
     * A site's next rounds.
     *
     * @param starts when each starts, on the site's clock
     */
    public record NextRounds(List<OffsetDateTime> starts) {}

    private final Database database;
    private final CatalogueWriter writer;
    private final Edits edits;
    private final Caller caller;
    private final Clock clock;

    CalendarResource(Database database, CatalogueWriter writer, Edits edits, Caller caller, Clock clock) {
        this.database = database;
        this.writer = writer;
        this.edits = edits;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("me/schedule")
    @Operation(summary = "The rounds of my contracts in the next four weeks, and all my single bookings, soonest first")
    public Page<ComingRound> mySchedule(@BeanParam Paging paging) {
        Instant now = clock.instant();
        Instant upTo = now.plus(SCHEDULE_AHEAD);
        // Starts are whole seconds. A cursor's milliseconds tell apart the bookings whose rounds start together.
        long cursor = Math.max(0, paging.afterNumber(0));
        Instant after = Collections.max(
                List.of(now, Instant.ofEpochSecond(Math.min(cursor / 1000 - 1, upTo.getEpochSecond()))));
        int most = paging.fetch();
        List<Map.Entry<Long, ComingRound>> rounds = database.call(tx -> {
            Worker me = Workers.named(tx, caller.id());
            List<Agenda> sites = Agenda.of(tx, List.of(me.id()), after);
            List<Map.Entry<Long, ComingRound>> all = new ArrayList<>();
            IntStream.range(0, sites.size())
                    .forEach(place -> sites.get(place)
                            .rounds(after, upTo)
                            .map(sites.get(place).partOf(me))
                            .flatMap(Optional::stream)
                            .map(round -> Map.entry(round.startsAt().toEpochMilli() + place, round))
                            .filter(round -> round.getKey() > cursor)
                            .limit(most)
                            .forEach(all::add));
            return all.stream().sorted(Map.Entry.comparingByKey()).limit(most).toList();
        });
        return paging.of(rounds, Map.Entry::getKey, clock).map(Map.Entry::getValue);
    }

    @GET
    @Path("me/days-off")
    @Operation(summary = "My coming days off")
    public DaysOff myDaysOff() {
        return database.call(tx -> coming(tx, Workers.named(tx, caller.id())));
    }

    @POST
    @Path("me/days-off")
    @Operation(summary = "Give days off, from tomorrow on and up to a year ahead. They are not absences.")
    public DaysOff addDaysOff(@Nullable TimeOff body) {
        TimeOff span = JsonBodies.orEmpty(body, TimeOff.class);
        LocalDate last = requireNonNullElse(span.to(), span.from());
        return change((me, today) -> {
            if (!span.from().isAfter(today)) {
                throw new InvalidInput(
                        "from",
                        "is " + span.from() + ", but a day off must be given in advance, and it is already " + today);
            }
            if (last.isAfter(today.plusDays(MOST_DAYS_AHEAD))) {
                throw new InvalidInput(span.to() == null ? "from" : "to", "is " + last + ", more than a year ahead");
            }
            return Stream.concat(me.daysOff().stream(), span.from().datesUntil(last.plusDays(1)))
                    .toList();
        });
    }

    @DELETE
    @Path("me/days-off/{date}")
    @Operation(summary = "Take back a day off that has not begun")
    public DaysOff removeDayOff(@PathParam("date") LocalDate date) {
        return change((me, today) -> {
            if (!date.isAfter(today)) {
                throw new InvalidInput(
                        "date", "is " + date + ", which has begun. You may check in on a day off all the same");
            }
            return me.daysOff().stream().filter(day -> !day.equals(date)).toList();
        });
    }

    @GET
    @Path("sites/{site}/next-rounds")
    @RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
    @Tag(name = "Rounds")
    @Operation(summary = "When a site's next five rounds start, or would start under another schedule or time zone")
    public NextRounds getNextRounds(
            @RestPath String site, @RestQuery @Nullable String schedule, @RestQuery @Nullable String timeZone) {
        ObjectNode changes = Json.MAPPER
                .createObjectNode()
                .put("schedule", schedule)
                .put("timeZone", timeZone)
                .removeNulls();
        Site tried = Json.readOver(database.call(tx -> CatalogueWriter.site(tx, site)), changes, Site.class);
        Instant now = clock.instant();
        List<Task> tasks = database.call(tx -> Catalogue.tasksAt(tx, site));
        return new NextRounds(SiteCalendar.scheduled(tried)
                .after(now, now.plus(Duration.ofDays(5L * MOST_DAYS_AHEAD)))
                .limit(SiteCalendar.MOST_ROUNDS)
                .filter(round -> Task.leaveWorkIn(round, tasks))
                .limit(5)
                .map(DatedRound::startsAt)
                .toList());
    }

    private DaysOff change(BiFunction<Worker, LocalDate, List<LocalDate>> days) {
        return writer.change(tx -> {
            Claims.workers(tx, List.of(caller.id()));
            Worker me = Workers.named(tx, caller.id());
            Worker changed = me.withDaysOff(days.apply(me, today(tx, me)));
            edits.putOwn(tx, changed);
            return coming(tx, changed);
        });
    }

    private DaysOff coming(Tx tx, Worker worker) {
        LocalDate today = today(tx, worker);
        return new DaysOff(
                worker.daysOff().stream().filter(day -> !day.isBefore(today)).toList());
    }

    /** The latest date at any of the worker's sites, so that no round that it has missed can be excused afterwards. */
    private LocalDate today(Tx tx, Worker worker) {
        return Catalogue.under(tx, Site.class, Keys.SITES).stream()
                .filter(site -> Eligibility.belongsTo(worker, site.id()))
                .map(site -> site.dayAt(clock.instant()))
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.now(clock));
    }
}
