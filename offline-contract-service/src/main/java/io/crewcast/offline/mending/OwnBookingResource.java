package io.crewcast.offline.mending;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.mending.Bookings;
import io.crewcast.engine.mending.Openings;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.SingleChanges;
import io.crewcast.platform.events.BookingNotice;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.OpenShift;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1")
@RolesAllowed(Roles.WORKER)
@Tag(name = "Worker")
public class OwnBookingResource {

    private final Database database;
    private final Desks desks;
    private final SingleChanges changes;
    private final Caller caller;
    private final Clock clock;

    OwnBookingResource(Database database, Desks desks, SingleChanges changes, Caller caller, Clock clock) {
        this.database = database;
        this.desks = desks;
        this.changes = changes;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @StopsOnHangUp
    @Path("me/open-shifts")
    @Operation(summary = "The coming rounds that I may claim, soonest first")
    public Page<OpenShift> myOpenShifts(@BeanParam Paging paging) {
        String me = caller.id();
        String cursor = paging.afterText();
        int most = paging.fetch();
        List<OpenShift> shifts = database.call(tx -> sitesThatMayNeed(tx, Workers.named(tx, me))).stream()
                .flatMap(site -> desks.readAhead(site, facts -> List.of(me))
                        .watched()
                        .filter(round -> round.id().text().compareTo(cursor) > 0)
                        .flatMap(round ->
                                new Openings(round).to(me).map(opening -> OpenShift.of(round, opening)).stream())
                        .limit(most))
                .sorted(Comparator.comparing(OpenShift::id))
                .limit(most)
                .toList();
        return paging.of(shifts, OpenShift::id, clock);
    }

    @POST
    @Path("me/open-shifts/{shift}/claim")
    @Operation(
            summary =
                    "Claim an open shift. It is mine at once, unless the round no longer needs me or a rule forbids it.")
    public BookingNotice claimOpenShift(@RestPath String shift) {
        String me = caller.id();
        Supplier<RuntimeException> unknown = () -> Refusal.notFound("shift", shift);
        // Each entry of a hand-over is in its own worker's name, so that erasing one leaves no trace in the other's.
        return desks.change(
                RoundId.in(shift).orElseThrow(unknown),
                List.of(me),
                unknown,
                (tx, round) -> new Bookings(round)
                        .claim(me).stream()
                                .map(decided -> changes.keep(
                                        tx, round, decided, decided.change().worker(), null))
                                .toList()
                                .get(0));
    }

    @POST
    @Path("me/bookings/{booking}/give-up")
    @Operation(
            summary =
                    "Leave one round, up to the opening of its check-in. That is no absence. It also declines a booking that awaits my consent.")
    public BookingNotice giveUpBooking(@RestPath String booking) {
        return change(booking, Bookings::giveUp);
    }

    @POST
    @Path("me/bookings/{booking}/accept")
    @Operation(summary = "Accept a single booking that awaits my consent")
    public BookingNotice acceptBooking(@RestPath String booking) {
        return change(booking, Bookings::accept);
    }

    @POST
    @Path("me/bookings/{booking}/hand-over")
    @Operation(summary = "Offer a booking to the others. It stays mine until one of them takes it.")
    public BookingNotice offerBooking(@RestPath String booking) {
        return change(booking, Bookings::offer);
    }

    @DELETE
    @Path("me/bookings/{booking}/hand-over")
    @Operation(summary = "Take that offer back, and keep the booking")
    public BookingNotice keepBooking(@RestPath String booking) {
        return change(booking, Bookings::keep);
    }

    /** None of these adds hours, so only the site is claimed. */
    private BookingNotice change(String booking, BiFunction<Bookings, String, Bookings.Decided> step) {
        String me = caller.id();
        Supplier<RuntimeException> unknown = () -> Refusal.notFound("booking", booking);
        RoundId id = RoundId.in(booking)
                .filter(round -> round.bookingOf(me).equals(booking))
                .orElseThrow(unknown);
        return desks.change(id, List.of(), unknown, (tx, round) -> {
            if (round.site().shadow()) {
                throw unknown.get();
            }
            return changes.keep(tx, round, step.apply(new Bookings(round), me), me, null);
        });
    }

    private List<Site> sitesThatMayNeed(Tx tx, Worker worker) {
        List<String> offering =
                BookingChanges.sitesWithOffers(tx, LocalDate.ofInstant(clock.instant(), ZoneOffset.MIN));
        return Catalogue.under(tx, Site.class, Keys.SITES).stream()
                .filter(site -> !site.shadow()
                        && Eligibility.belongsTo(worker, site.id())
                        && (site.openShiftDays() != null || offering.contains(site.id())))
                .toList();
    }
}
