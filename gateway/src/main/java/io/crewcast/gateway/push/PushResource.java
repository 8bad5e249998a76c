package io.crewcast.gateway.push;

import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.Body;
import io.crewcast.gateway.sessions.Members;
import io.crewcast.gateway.sessions.SessionVerifier;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.WORKER)
@Tag(name = "Worker")
public class PushResource {
    /**
     * What a browser needs to subscribe.
     *
     * @param applicationServerKey this installation's public key, in Base64 for URLs
     */
    public record PushKey(String applicationServerKey) {}

    /**
     * A subscription that is stored.
     *
     * @param id the id by which to delete it
     */
    public record Subscribed(String id) {}

    private final Database database;
    private final Topics topics;
    private final Members members;
    private final Pusher pusher;
    private final PushIdentity push;
    private final Bodies bodies;
    private final Caller caller;
    private final SecurityIdentity identity;
    private final Clock clock;

    PushResource(
            Database database,
            Topics topics,
            Members members,
            Pusher pusher,
            PushIdentity push,
            Bodies bodies,
            Caller caller,
            SecurityIdentity identity,
            Clock clock) {
        this.database = database;
        this.topics = topics;
        this.members = members;
        this.pusher = pusher;
        this.push = push;
        this.bodies = bodies;
        this.caller = caller;
        this.identity = identity;
        this.clock = clock;
    }

    @GET
    @Path("me/push-key")
    @Operation(summary = "The key with which my browser subscribes to push messages")
    public PushKey getPushKey() {
        return new PushKey(Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(push.get().getVapidKeys().getApplicationServerKey()));
    }

    @POST
    @Path("me/push-subscriptions")
    @Operation(
            summary = "Send push messages to this browser, until its session ends. Sending it again changes nothing.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PushSubscription.class)))
    public Subscribed subscribeToPush(@Nullable InputStream stream) throws IOException {
        try (Body body = bodies.read(stream)) {
            PushSubscription browser = Json.read(body.bytes(), PushSubscription.class);
            pusher.requireUsable(browser);
            topics.awaitCaughtUp(Topic.CATALOGUE);
            String me = caller.id();
            database.call(tx -> members.grant(
                    tx,
                    List.of(me),
                    () -> PushStore.subscribe(tx, me, SessionVerifier.sessionOf(identity), browser, clock.instant())));
            return new Subscribed(browser.id());
        }
    }

    @DELETE
    @Path("me/push-subscriptions/{subscription}")
    @Operation(summary = "Stop push messages to one of my browsers")
    public void unsubscribeFromPush(@RestPath String subscription) {
        database.run(tx -> PushStore.unsubscribe(tx, caller.id(), subscription));
    }
}
