package io.crewcast.online.intake;

import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Inbox;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Topic;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/events/{id}")
@Tag(name = "Events")
public class EventFateResource {
    public enum Outcome {
        PENDING,
        APPLIED,
        LATE,
        REJECTED
    }

    /** The reason says why an event was late or rejected. */
    public record EventFate(
            String id,
            String worker,
            Outcome fate,
            @Nullable String reason,
            Instant serverTime) {}

    private final Database database;
    private final Topics topics;
    private final Caller caller;
    private final Clock clock;

    EventFateResource(Database database, Topics topics, Caller caller, Clock clock) {
        this.database = database;
        this.topics = topics;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @RolesAllowed({Roles.WORKER, Roles.OPERATOR})
    @Operation(summary = "What became of an event. An operator names the worker who sent it.")
    public EventFate getEventFate(@RestPath String id, @RestQuery @Nullable String worker) {
        String sender = worker == null && !caller.isOperator() ? caller.id() : Require.id("worker", worker);
        caller.requireToActFor(sender);
        return find(id, sender).orElseGet(() -> {
            // Once the consumer has passed all that was there, an event that is still not in the inbox was never sent.
            boolean caughtUp = topics.catchesUp(Duration.ofMillis(250), Topic.WORKER_EVENTS);
            return find(id, sender).orElseGet(() -> {
                if (caughtUp) {
                    throw Refusal.notFound("event", id);
                }
                return new EventFate(id, sender, Outcome.PENDING, null, clock.instant());
            });
        });
    }

    private Optional<EventFate> find(String id, String worker) {
        return database.call(tx -> Inbox.find(tx, Received.senderFor(worker), id))
                .map(entry -> new EventFate(
                        id, worker, Outcome.valueOf(entry.fate().name()), entry.reason(), clock.instant()));
    }
}
