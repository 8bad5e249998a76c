package io.crewcast.gateway.stream;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.gateway.sessions.SessionVerifier;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Worker")
public class StreamResource {
    private final Streams streams;
    private final Database database;
    private final Caller caller;
    private final JsonWebToken token;
    private final SecurityIdentity identity;

    StreamResource(Streams streams, Database database, Caller caller, JsonWebToken token, SecurityIdentity identity) {
        this.identity = identity;
        this.streams = streams;
        this.database = database;
        this.caller = caller;
        this.token = token;
    }

    @GET
    @Path("me/stream")
    @Blocking
    @RolesAllowed(Roles.WORKER)
    @Operation(
            summary =
                    "My offers, assignments, reviews, contracts and bookings as they change, open shifts, and cancelled rounds. With Last-Event-ID, all that came after it; without, from now.")
    @APIResponse(
            responseCode = "200",
            description = "Server-sent events",
            content = @Content(mediaType = "text/event-stream"))
    public Uni<Void> myStream(
            @HeaderParam("Last-Event-ID") @Nullable String lastEventId, @Context RoutingContext context) {
        String worker = caller.id();
        if (lastEventId != null && !lastEventId.matches("\\d{1,18}")) {
            throw new InvalidInput("Last-Event-ID", "must be the id of an event from this stream");
        }
        long after =
                lastEventId == null ? database.call(tx -> StreamStore.latest(tx, worker)) : Long.parseLong(lastEventId);
        CompletableFuture<Void> ended = new CompletableFuture<>();
        context.addEndHandler(result -> ended.complete(null));
        Optional<String> session = SessionVerifier.sessionOf(identity);
        Instant expiry = session.isPresent() ? Instant.MAX : Instant.ofEpochSecond(token.getExpirationTime());
        streams.add(new Connection(worker, after, context.response(), expiry, session.orElse(null)));
        return Uni.createFrom().completionStage(ended);
    }
}
