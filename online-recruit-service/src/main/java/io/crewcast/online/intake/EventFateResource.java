package io.crewcast.online.intake;

import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.AppliesScope;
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
import jakarta.ws.rs.QueryParam;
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

    /**
     * What became of an event.
     *
     * @param id the id that the event was sent with
     * @param fate PENDING until the event is taken in, and then APPLIED, LATE or REJECTED
     * @param reason why it was late or rejected, or is held for review; otherwise null
     * @param source the source that the event was sent with; null where that is not known
     * @param firstFate null unless the id and source came again with other content. That repeat is what was rejected,
     *     and this is what became of the first.
     */
    public record EventFate(
            String id,
            String worker,
            Outcome fate,
            @Nullable String reason,
            Instant serverTime,
            @Nullable String source,
            @Nullable Outcome firstFate) {}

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
    @RolesAllowed({Roles.WORKER, Roles.OPERATOR, Roles.MANAGER})
    @AppliesScope
    @Operation(
            summary =
                    "What became of the latest event with this id, or of the one from a source. An operator names the worker who sent it.")
    public EventFate getEventFate(
            @RestPath String id, @RestQuery @Nullable String worker, @QueryParam("source") @Nullable String device) {
        String sender = worker == null && !caller.isOperator() && caller.is(caller.id())
                ? caller.id()
                : Require.id("worker", worker);
        caller.requireToActFor(sender);
        String source = caller.sourceFor(sender).orElse(device);
        return find(id, sender, source).orElseGet(() -> {
            // Once the consumer has passed all that was there, an event that is still not in the inbox was never sent.
            boolean caughtUp = topics.catchesUp(Duration.ofMillis(250), Topic.WORKER_EVENTS);
            return find(id, sender, source).orElseGet(() -> {
                if (caughtUp) {
                    throw Refusal.notFound("event", id);
                }
                return new EventFate(id, sender, Outcome.PENDING, null, clock.instant(), source, null);
            });
        });
    }

    private Optional<EventFate> find(String id, String worker, @Nullable String source) {
        return database.call(tx -> Inbox.find(tx, Received.senderFor(worker), id, source))
                .map(entry -> {
                    Outcome fate = Outcome.valueOf(entry.fate().name());
                    String device = entry.source().isEmpty() ? null : entry.source();
                    return entry.conflicted()
                            ? new EventFate(
                                    id,
                                    worker,
                                    Outcome.REJECTED,
                                    "This id and source were repeated with different content. The first was " + fate
                                            + ", and the repeat was dropped. Send it with a new id.",
                                    clock.instant(),
                                    device,
                                    fate)
                            : new EventFate(id, worker, fate, entry.reason(), clock.instant(), device, null);
                });
    }
}
