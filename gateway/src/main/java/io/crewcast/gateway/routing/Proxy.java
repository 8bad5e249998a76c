package io.crewcast.gateway.routing;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.Body;
import io.crewcast.gateway.guard.Idempotency;
import io.crewcast.gateway.sessions.SessionVerifier;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Every route that the gateway does not answer itself. The service checks the token again, and the route's own role. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER, Roles.WORKER})
public class Proxy {
    private static final String ANY = "{path: .+}";
    private static final List<String> REQUEST_HEADERS = List.of("Content-Type", "Accept", "If-Match");
    private static final List<String> REPLY_HEADERS =
            List.of("Content-Type", "Content-Disposition", "ETag", "Location", "Retry-After", "WWW-Authenticate");

    /** Long enough for the largest import, and for the longest solve. */
    private static final Duration LONGEST_WRITE = Duration.ofMinutes(10);

    private final Services services;
    private final Idempotency idempotency;
    private final Bodies bodies;
    private final HttpServerRequest incoming;
    private final Caller caller;
    private final SecurityIdentity identity;

    Proxy(
            Services services,
            Idempotency idempotency,
            Bodies bodies,
            HttpServerRequest incoming,
            Caller caller,
            SecurityIdentity identity) {
        this.identity = identity;
        this.caller = caller;
        this.services = services;
        this.idempotency = idempotency;
        this.bodies = bodies;
        this.incoming = incoming;
    }

    @GET
    @Path(ANY)
    @AppliesScope
    @Operation(hidden = true)
    @StopsOnHangUp
    public Response get() {
        return forward(BodyPublishers.noBody(), UnaryOperator.identity());
    }

    @DELETE
    @Path(ANY)
    @AppliesScope
    @Operation(hidden = true)
    public Response delete() {
        return forward(BodyPublishers.noBody(), UnaryOperator.identity());
    }

    @PUT
    @Path(ANY)
    @AppliesScope
    @Operation(hidden = true)
    public Response put(@Nullable InputStream stream) throws IOException {
        try (Body body = bodies.read(stream)) {
            return forward(body.publisher(), UnaryOperator.identity());
        }
    }

    @PATCH
    @Path(ANY)
    @AppliesScope
    @Operation(hidden = true)
    public Response patch(@Nullable InputStream stream) throws IOException {
        return put(stream);
    }

    @POST
    @Path(ANY)
    @AppliesScope
    @Operation(hidden = true)
    public Response post(@Nullable InputStream stream) throws IOException {
        try (Body body = bodies.read(stream)) {
            BodyPublisher content = body.publisher();
            return idempotency.once(
                    body,
                    id -> forward(
                            content,
                            request -> request.header(RequestId.HEADER, id).timeout(LONGEST_WRITE)));
        }
    }

    /** Unlike any other POST, it changes nothing, so it need not be seen through. */
    @POST
    @Path("solve/{kind}")
    @AppliesScope
    @Operation(hidden = true)
    @StopsOnHangUp
    public Response solve(@Nullable InputStream stream) throws IOException {
        return post(stream);
    }

    Response forward(BodyPublisher body, UnaryOperator<HttpRequest.Builder> extras) {
        Service service = Service.owning(incoming.path()).orElseThrow(() -> Refusal.notFound("route", incoming.path()));
        String target = incoming.query() == null ? incoming.path() : incoming.path() + "?" + incoming.query();
        HttpRequest.Builder request;
        try {
            request = services.request(service, target)
                    .method(incoming.method().name(), body)
                    .header("Authorization", "Bearer " + caller.token());
            REQUEST_HEADERS.forEach(
                    name -> incoming.headers().getAll(name).forEach(value -> request.header(name, value)));
            if ("true".equals(incoming.getParam("excel"))) {
                request.setHeader("Accept", "text/csv");
            }
        } catch (IllegalArgumentException e) {
            throw new InvalidInput("the URL or a header", "holds a character that must be percent-encoded");
        }
        HttpResponse<InputStream> reply =
                services.send(service, extras.apply(request), HttpResponse.BodyHandlers.ofInputStream());
        if (reply.statusCode() == 401 && SessionVerifier.sessionOf(identity).isPresent()) {
            // The session is good, and a 401 would make the phone throw it away.
            throw Services.passRefusedBy(service, reply.body());
        }
        Response.ResponseBuilder response = Response.status(reply.statusCode()).entity(reply.body());
        REPLY_HEADERS.forEach(
                name -> reply.headers().firstValue(name).ifPresent(value -> response.header(name, value)));
        return response.build();
    }
}
