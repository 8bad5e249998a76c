package io.crewcast.gateway.feed;

import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.RateLimits;
import io.crewcast.gateway.routing.Services;
import io.crewcast.gateway.sessions.Credentials;
import io.crewcast.gateway.sessions.Credentials.CredentialKind;
import io.crewcast.gateway.sessions.Members;
import io.crewcast.gateway.sessions.PassOffice;
import io.crewcast.gateway.sessions.PublicAddress;
import io.crewcast.gateway.sessions.Secret;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.Topic;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Worker")
public class FeedResource {
    private static final String TYPE = "text/calendar";
    private static final int MOST_BOOKINGS = 10_000;
    private static final int MOST_PAST_SHIFTS = 100;

    /**
     * Where a calendar finds the worker's shifts.
     *
     * @param url the address. Whoever has it can read the shifts, and it is shown only in this reply.
     */
    public record CalendarFeed(String url) {}

    private final Database database;
    private final Topics topics;
    private final Members members;
    private final PassOffice passes;
    private final Services services;
    private final PublicAddress address;
    private final Bodies bodies;
    private final Caller caller;
    private final Clock clock;
    private final RateLimits rates;

    FeedResource(
            Database database,
            Topics topics,
            Members members,
            PassOffice passes,
            Services services,
            PublicAddress address,
            Bodies bodies,
            Caller caller,
            Clock clock,
            RateLimits rates) {
        this.rates = rates;
        this.database = database;
        this.topics = topics;
        this.members = members;
        this.passes = passes;
        this.services = services;
        this.address = address;
        this.bodies = bodies;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("me/calendar")
    @ResponseStatus(201)
    @RolesAllowed(Roles.WORKER)
    @Operation(summary = "Make a new address for my calendar feed. The earlier one stops working.")
    public CalendarFeed renewCalendarFeed(@RequestBody(description = Bodies.UNUSED) @Nullable InputStream body)
            throws IOException {
        bodies.discard(body);
        topics.awaitCaughtUp(Topic.CATALOGUE);
        Secret secret = database.call(tx -> members.issue(tx, CredentialKind.FEED, caller.id()));
        return new CalendarFeed(address.of("/v1/calendars/" + secret.text() + ".ics"));
    }

    /** Programs are given its address whole, so it is not in the API's document. */
    @GET
    @Path("calendars/{file}")
    @PermitAll
    @Operation(hidden = true)
    public Response readCalendarFeed(@RestPath String file) {
        Secret secret = new Secret(file.replaceFirst("\\.ics$", ""));
        String worker = database.call(tx -> Credentials.use(tx, CredentialKind.FEED, secret, clock.instant()))
                .orElseThrow(() -> new Refusal(
                        Problem.Kind.NOT_FOUND,
                        "There is no calendar at this address. Get a new one from your page.",
                        null));
        rates.chargeWorker(worker);
        String pass = passes.passFor(worker);
        String feed = Feed.of(
                services.list(BookedRound.ROUTE, pass, BookedRound.class, MOST_BOOKINGS),
                services.list("/v1/me/assignments?all=true", pass, AssignmentNotice.class, MOST_PAST_SHIFTS),
                clock.instant());
        return Response.ok(feed, TYPE + ";charset=UTF-8")
                .header("Cache-Control", "private, no-cache")
                .build();
    }
}
