package io.crewcast.gateway.sessions;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.guard.Body;
import io.crewcast.gateway.guard.Idempotency;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Sessions")
public class SessionResource {
    private static final int LONGEST_CODE = 200;
    private static final Duration TIME_TO_RETRY = Duration.ofMinutes(5);

    /**
     * A request to sign in.
     *
     * @param code an invitation's code
     */
    public record SignIn(String code) {}

    /**
     * A new session.
     *
     * @param token what to send as the bearer token. It works until it has gone unused for 30 days, or is ended.
     */
    public record Session(String token) {}

    private final Database database;
    private final Topics topics;
    private final Members members;
    private final SessionVerifier verifier;
    private final OperatorCodes operators;
    private final Guesses guesses;
    private final Bodies bodies;
    private final Audit audit;
    private final Caller caller;
    private final SecurityIdentity identity;
    private final HttpServerRequest request;
    private final Clock clock;

    SessionResource(
            Database database,
            Topics topics,
            Members members,
            SessionVerifier verifier,
            OperatorCodes operators,
            Guesses guesses,
            Bodies bodies,
            Audit audit,
            Caller caller,
            SecurityIdentity identity,
            HttpServerRequest request,
            Clock clock) {
        this.database = database;
        this.topics = topics;
        this.members = members;
        this.verifier = verifier;
        this.operators = operators;
        this.guesses = guesses;
        this.bodies = bodies;
        this.audit = audit;
        this.caller = caller;
        this.identity = identity;
        this.request = request;
        this.clock = clock;
    }

    @POST
    @Path("sessions")
    @ResponseStatus(201)
    @PermitAll
    @Operation(summary = "Exchange an invitation's code for a session. It needs no token. A code works once.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = SignIn.class)))
    public Session signIn(@Nullable InputStream stream) throws IOException {
        Secret code;
        try (Body body = bodies.read(stream)) {
            code = new Secret(Require.present(
                            "code",
                            Prose.text(
                                    "code",
                                    Json.read(body.bytes(), SignIn.class).code(),
                                    LONGEST_CODE))
                    .strip());
        }
        return guesses.attempt(
                        request.remoteAddress().hostAddress(),
                        () -> operators.spend(code).or(() -> spend(code)))
                .map(Session::new)
                .orElseThrow(() -> new Refusal(
                        Problem.Kind.UNAUTHENTICATED,
                        "This link has been used, has expired, or is not complete. Ask for a new one.",
                        "code"));
    }

    @DELETE
    @Path("me/session")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "Sign out on this device. A JWT is not a session, and goes on working.")
    public void signOut() {
        SessionVerifier.sessionOf(identity).ifPresent(session -> database.run(tx -> Credentials.end(tx, session)));
        verifier.forgetAll();
    }

    @DELETE
    @Path("workers/{worker}/sessions")
    @RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
    @Operation(
            summary = "Sign a worker out everywhere. Its unused invitations, calendar feed and push messages end too.")
    public void signWorkerOut(@RestPath String worker) {
        Worker known = database.call(tx -> Catalogue.find(tx, Worker.class, Keys.worker(worker)))
                .orElseGet(() -> {
                    topics.awaitCaughtUp(Topic.CATALOGUE);
                    return database.call(tx -> Workers.named(tx, worker));
                });
        database.run(tx -> {
            members.revoke(tx, worker);
            audit.record(
                    tx,
                    caller.id(),
                    new Audit.Deed(
                            AuditAction.WORKER_SIGNED_OUT,
                            Eligibility.onlySite(known).orElse(null),
                            worker,
                            worker,
                            null));
        });
        verifier.forgetAll();
    }

    private Optional<String> spend(Secret code) {
        String key = requireNonNullElse(
                request.getHeader(Idempotency.HEADER), Secret.random("").text());
        Secret retry = new Secret(code.text() + "\0" + key);
        return database.call(tx ->
                        members.redeem(tx, () -> Credentials.spend(tx, code, retry, clock.instant(), TIME_TO_RETRY)))
                .map(Secret::text);
    }
}
