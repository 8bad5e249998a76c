package io.crewcast.gateway.webhooks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.Body;
import io.crewcast.gateway.guard.Idempotency;
import io.crewcast.gateway.webhooks.Delivery.DeliveryState;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Webhooks")
public class WebhookResource {
    /**
     * What a replay has queued.
     *
     * @param deliveries how many deliveries will be sent again
     */
    public record Replayed(int deliveries) {}

    private final Database database;
    private final Webhooks webhooks;
    private final Courier courier;
    private final Vault vault;
    private final Bodies bodies;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Clock clock;

    WebhookResource(
            Database database,
            Webhooks webhooks,
            Courier courier,
            Vault vault,
            Bodies bodies,
            Idempotency idempotency,
            Caller caller,
            Clock clock) {
        this.database = database;
        this.webhooks = webhooks;
        this.courier = courier;
        this.vault = vault;
        this.bodies = bodies;
        this.idempotency = idempotency;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("webhooks")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a webhook. Only this reply shows its secret.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = WebhookRequest.class)))
    @APIResponse(
            responseCode = "201",
            description = "Created",
            content = @Content(schema = @Schema(implementation = Webhook.class)))
    public Response addWebhook(@Nullable InputStream stream) throws IOException {
        try (Body body = bodies.read(stream)) {
            ObjectNode given = Json.read(body.bytes(), ObjectNode.class);
            // With a misspelt list of types, the receiver would be sent everything.
            Json.requireKnownFields(given, WebhookRequest.class);
            WebhookRequest request = Json.read(given, WebhookRequest.class);
            courier.requireAllowed(request.target());
            return showingTheSecret(idempotency.once(
                    body,
                    id -> Response.status(201)
                            .entity(database.call(tx -> webhooks.add(tx, id, request, caller.id())))
                            .build()));
        }
    }

    @GET
    @Path("webhooks")
    @Operation(summary = "List the webhooks")
    public Page<Webhook> listWebhooks(@BeanParam Paging paging) {
        return paging.of(
                        database.call(tx -> Webhooks.after(tx, paging.afterNumber(0), paging.fetch())),
                        Webhooks.Listed::position,
                        clock)
                .map(Webhooks.Listed::webhook);
    }

    @GET
    @Path("webhooks/{webhook}")
    @Operation(summary = "Show a webhook")
    public Webhook getWebhook(@RestPath String webhook) {
        return database.call(tx -> Webhooks.find(tx, webhook, false));
    }

    @DELETE
    @Path("webhooks/{webhook}")
    @Operation(summary = "Remove a webhook, with its log and what it has not been sent")
    public void removeWebhook(@RestPath String webhook) {
        database.run(tx -> webhooks.remove(tx, webhook, caller.id()));
    }

    @POST
    @Path("webhooks/{webhook}/rotate")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Give a webhook a new secret. For a day, the old one signs too.")
    @APIResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(schema = @Schema(implementation = Webhook.class)))
    public Response rotateWebhookSecret(@RestPath String webhook) throws IOException {
        return showingTheSecret(once(200, id -> database.call(tx -> webhooks.rotate(tx, webhook, id, caller.id()))));
    }

    @GET
    @Path("webhooks/{webhook}/deliveries")
    @Operation(summary = "A webhook's deliveries, newest first, each with its attempts")
    public Page<Delivery> listDeliveries(
            @RestPath String webhook, @QueryParam("state") @Nullable DeliveryState state, @BeanParam Paging paging) {
        getWebhook(webhook);
        List<Deliveries.Listed> deliveries = database.call(tx -> Deliveries.to(
                tx, webhook, state == null ? "" : state.name(), paging.afterNumber(Long.MAX_VALUE), paging.fetch()));
        return paging.of(deliveries, Deliveries.Listed::position, clock).map(Deliveries.Listed::delivery);
    }

    @POST
    @Path("webhooks/{webhook}/deliveries/{delivery}/replay")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Send one delivery again, under the same id")
    @APIResponse(
            responseCode = "202",
            description = "Queued",
            content = @Content(schema = @Schema(implementation = Replayed.class)))
    public Response replayDelivery(@RestPath String webhook, @RestPath String delivery) throws IOException {
        return replay(webhook, delivery);
    }

    @POST
    @Path("webhooks/{webhook}/replay")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Send now all that has not arrived, and turn the webhook on if it is disabled")
    @APIResponse(
            responseCode = "202",
            description = "Queued",
            content = @Content(schema = @Schema(implementation = Replayed.class)))
    public Response replayWebhook(@RestPath String webhook) throws IOException {
        return replay(webhook, "");
    }

    private Response replay(String webhook, String delivery) throws IOException {
        getWebhook(webhook);
        return once(
                202,
                id -> database.call(tx -> {
                    int queued = Deliveries.replay(tx, webhook, delivery, clock.instant());
                    if (queued == 0 && !delivery.isEmpty()) {
                        throw Refusal.notFound("delivery", delivery);
                    }
                    tx.afterCommit(courier::wake);
                    return new Replayed(queued);
                }));
    }

    /** Only now, so that the reply that is kept for another try holds the secret encrypted. */
    private Response showingTheSecret(Response reply) {
        Webhook stored =
                reply.getEntity() instanceof String kept ? Tx.stored(kept, Webhook.class) : (Webhook) reply.getEntity();
        return Response.fromResponse(reply)
                .entity(stored.withSecret(
                        secret -> vault.open(secret).orElseThrow(() -> Refusal.conflict(Vault.LOCKED))))
                .build();
    }

    private Response once(int status, Function<String, Record> work) throws IOException {
        try (Body none = bodies.read(null)) {
            return idempotency.once(
                    none, id -> Response.status(status).entity(work.apply(id)).build());
        }
    }
}
