package io.crewcast.offline.mending;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.engine.mending.Bookings;
import io.crewcast.engine.mending.Suggestion;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.mending.WhomToAsk;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.contracts.SingleChanges;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.BookingNotice;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Bookings")
public class BookingResource {

    private static final int MOST_SUGGESTIONS = 50;
    private static final int MOST_ROUNDS_NAMED = 6;

    /**
     * A request to book one worker for one round.
     *
     * @param startsAt when the round starts, as in the roster
     * @param task the task's id; by default, the pool, or the task that needs the worker most
     * @param overrideReason a reason to book the worker against its availability or the working-time rules, which
     *     enters the audit trail
     */
    public record BookingRequest(
            String worker,
            Instant startsAt,
            @Nullable String task,
            @Nullable String overrideReason) {

        public BookingRequest {
            Require.id("worker", worker);
            Require.present("startsAt", startsAt);

            if (task != null) {
                Require.id("task", task);
            }
            overrideReason = Prose.note("overrideReason", overrideReason);
        }
    }

    private final Database database;
    private final Desks desks;
    private final SingleChanges changes;
    private final Caller caller;
    private final Clock clock;

    BookingResource(Database database, Desks desks, SingleChanges changes, Caller caller, Clock clock) {
        this.database = database;
        this.desks = desks;
        this.changes = changes;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("sites/{site}/bookings")
    @ResponseStatus(201)
    @Operation(summary = "Book a worker for one round that has not started")
    public BookingNotice addBooking(@RestPath String site, @Nullable BookingRequest body) {
        BookingRequest wish = JsonBodies.orEmpty(body, BookingRequest.class);
        Site own = database.call(tx -> CatalogueWriter.site(tx, site));
        if (!caller.scope().sees(database.call(tx -> Workers.named(tx, wish.worker())))) {
            throw Refusal.notFound("worker", wish.worker());
        }
        return desks.change(
                new RoundId(site, wish.startsAt()),
                List.of(wish.worker()),
                () -> noRoundAt(wish.startsAt(), own),
                (tx, round) -> changes.keep(
                        tx,
                        round,
                        new Bookings(round).book(wish.worker(), wish.task(), wish.overrideReason() != null),
                        caller.id(),
                        wish.overrideReason()));
    }

    @DELETE
    @Path("bookings/{booking}")
    @Operation(summary = "Take a worker off one round that has not started. Its contract goes on.")
    public void removeBooking(@RestPath String booking) {
        Supplier<RuntimeException> unknown = () -> Refusal.notFound("booking", booking);
        desks.change(RoundId.in(booking).orElseThrow(unknown), List.of(), unknown, (tx, round) -> {
            Bookings bookings = new Bookings(round);
            return changes.keep(
                    tx, round, bookings.takeOff(bookings.holderOf(booking).orElseThrow(unknown)), caller.id(), null);
        });
    }

    @GET
    @StopsOnHangUp
    @Path("sites/{site}/roster/{startsAt}/candidates")
    @Operation(
            summary =
                    "Whom to ask for a coming round: the workers who break no rule, with the risk that each would leave, best first")
    public Page<Suggestion> listCandidates(
            @RestPath String site,
            @PathParam("startsAt") Instant startsAt,
            @QueryParam("limit") @DefaultValue("10") int limit) {
        Require.between("limit", limit, 1, MOST_SUGGESTIONS);
        Site own = database.call(tx -> CatalogueWriter.site(tx, site));
        Vacancy round = Optional.of(startsAt)
                .filter(start -> start.isAfter(clock.instant()) && desks.isWithinAYear(start))
                .flatMap(start ->
                        desks.read(own, own.dayAt(start), StoredDesk::everyone).at(start))
                .orElseThrow(() -> noRoundAt(startsAt, own));
        return new Page<>(new WhomToAsk(round).best(limit), null, clock.instant());
    }

    /** A local time that was sent as UTC is the usual slip, so it names that day's rounds by the site's clock. */
    private InvalidInput noRoundAt(Instant start, Site site) {
        if (!start.isAfter(clock.instant()) || !desks.isWithinAYear(start)) {
            return new InvalidInput("startsAt", "is " + start + ", but must lie ahead, by at most a year");
        }
        String others = SiteCalendar.scheduled(site)
                .between(site.dayAt(start), site.dayAt(start))
                .limit(MOST_ROUNDS_NAMED)
                .map(round -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(round.startsAt()))
                .collect(Collectors.joining(", "));
        return new InvalidInput(
                "startsAt",
                "is " + start + ", but the site's roster has no round with work then"
                        + (others.isEmpty() ? "" : ". That day's rounds start at " + others));
    }
}
