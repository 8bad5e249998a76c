package io.crewcast.gateway.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.Body;
import io.crewcast.gateway.guard.Idempotency;
import io.crewcast.gateway.guard.RateLimits;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Kafka;
import io.crewcast.kit.messaging.Received;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Events")
public class EventResource {
    /**
     * Confirms that events are stored on Kafka, and that each will take effect once.
     *
     * @param accepted how many events were stored
     */
    public record Receipt(int accepted, Instant serverTime) {}

    private final Kafka kafka;
    private final Bodies bodies;
    private final Idempotency idempotency;
    private final RateLimits rates;
    private final Caller caller;
    private final HttpServerRequest request;
    private final Clock clock;

    EventResource(
            Kafka kafka,
            Bodies bodies,
            Idempotency idempotency,
            RateLimits rates,
            Caller caller,
            HttpServerRequest request,
            Clock clock) {
        this.kafka = kafka;
        this.bodies = bodies;
        this.idempotency = idempotency;
        this.rates = rates;
        this.caller = caller;
        this.request = request;
        this.clock = clock;
    }

    @POST
    @Path("events")
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed({Roles.WORKER, Roles.OPERATOR, Roles.MANAGER})
    @AppliesScope
    @Operation(
            summary =
                    "Report a check-in, a workload, an answer, a completion, a withdrawal or a dispute. A batch with one fault is refused whole.")
    @RequestBody(
            content = {
                @Content(
                        mediaType = "application/cloudevents+json",
                        schema = @Schema(implementation = CloudEvents.Structured.class)),
                @Content(
                        mediaType = "application/cloudevents-batch+json",
                        schema = @Schema(type = SchemaType.ARRAY, implementation = CloudEvents.Structured.class))
            })
    @APIResponse(
            responseCode = "202",
            description = "Stored",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    public Response sendEvents(@Nullable InputStream stream) throws IOException {
        try (Body body = bodies.read(stream)) {
            List<CloudEvents.Parsed> events = CloudEvents.read(body.bytes(), request::getHeader);
            events.forEach(event ->
                    caller.requireToActFor(event.data().worker(), event.data().site()));
            rates.chargeBatch(events.size());
            return idempotency.once(body, requestId -> publish(events));
        }
    }

    private Response publish(List<CloudEvents.Parsed> events) {
        Instant now = clock.instant();
        List<ProducerRecord<byte[], byte[]>> records =
                events.stream().map(event -> recordOf(event, now)).toList();
        kafka.send(records);
        return Response.accepted(new Receipt(events.size(), now)).build();
    }

    private ProducerRecord<byte[], byte[]> recordOf(CloudEvents.Parsed event, Instant now) {
        Optional<String> managers = caller.sourceFor(event.data().worker());
        ProducerRecord<byte[], byte[]> record = Envelope.identified(
                        event.id(), event.type(), event.data().site(), event.data(), now)
                .toRecord(kafka.nameOf(event.type().topic()), managers.orElse(event.source()));
        if (caller.isOperator() || managers.isPresent()) {
            record.headers().add(Received.OPERATOR, caller.id().getBytes(UTF_8));
        }
        return record;
    }
}
