package io.crewcast.gateway.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Answers a repeated POST with its first reply. A key is tied to one request id before the work starts, and the services
 * create things under that id. So if the gateway dies before it stores the reply, the next try finds the work done.
 */
@Singleton
public class Idempotency implements PersonalData {
    public static final String HEADER = "Idempotency-Key";

    private record Known(
            String fingerprint,
            String requestId,
            @Nullable Integer status,
            @Nullable String contentType,
            @Nullable String location,
            @Nullable String body) {}

    private record Reply(String caller, String key, String body) {}

    private static final String COLUMNS =
            "fingerprint, request_id as \"requestId\", status, content_type as \"contentType\", location, body";

    private final Database database;
    private final Caller caller;
    private final HttpServerRequest request;

    Idempotency(Database database, Caller caller, HttpServerRequest request) {
        this.database = database;
        this.caller = caller;
        this.request = request;
    }

    void start(
            @Observes StartupEvent startup,
            Retention retention,
            @ConfigProperty(name = "crewcast.retention.idempotency", defaultValue = "P1D") Duration period) {
        retention.keep("idempotent_requests", "started_at", period);
        retention.keep("erasures", "finished_at", period);
    }

    /** The work gets the request's id. Its reply's entity is text, a stream of text, or a record. */
    public Response once(Body body, Function<String, Response> work) throws IOException {
        String given = request.getHeader(HEADER);
        if (given == null) {
            return work.apply(UUID.randomUUID().toString());
        }
        String key = Require.id(HEADER, given);
        String fingerprint = request.uri() + " " + body.sha256();
        Known known = database.call(tx -> reserve(tx, key, fingerprint));
        if (!known.fingerprint().equals(fingerprint)) {
            throw new Refusal(
                    Problem.Kind.IDEMPOTENCY_KEY_REUSED,
                    "This key came before with another route or body. Use a new key for a new request.",
                    HEADER);
        }
        if (known.status() != null) {
            return reply(known).header("Idempotent-Replayed", true).build();
        }
        Response fresh = work.apply(known.requestId());
        // A refusal changed nothing, and its cause may pass, so the same request may be tried again.
        if (fresh.getStatus() >= 400) {
            return fresh;
        }
        String text = textOf(fresh.getEntity());
        return reply(database.call(tx -> keep(tx, key, fresh, text))).build();
    }

    /** Changes the stored replies that hold this text, of the routes that start with this path. */
    public static void rewriteReplies(Tx tx, String path, String text, UnaryOperator<String> change) {
        for (Reply reply : tx.rows(Reply.class, """
            select caller, key, body from idempotent_requests
            where starts_with(fingerprint, ?1) and strpos(body, ?2) > 0 order by caller, key for update
            """, path, text)) {
            tx.execute(
                    "update idempotent_requests set body = ?3 where caller = ?1 and key = ?2",
                    reply.caller,
                    reply.key,
                    change.apply(reply.body));
        }
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of();
    }

    /** A stored reply that names the worker is dropped, but its key stays tied to its request id. */
    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from idempotent_requests where caller = ?1", Caller.nameOfWorker(erasure.worker()));
        tx.execute(
                "update idempotent_requests set status = null, body = null where strpos(body, ?1) > 0 or strpos(body, ?2) > 0",
                Json.write(erasure.worker()),
                Erasure.inJson(Erasure.quoted(erasure.worker())));
    }

    private Known reserve(Tx tx, String key, String fingerprint) {
        return tx.rows(
                        Known.class,
                        """
                        insert into idempotent_requests (caller, key, fingerprint, request_id, started_at)
                        values (?1, ?2, ?3, ?4, now())
                        on conflict (caller, key) do update set key = excluded.key returning
                        """ + COLUMNS,
                        caller.name(),
                        key,
                        fingerprint,
                        UUID.randomUUID().toString())
                .get(0);
    }

    /** Of two tries that race, the first to finish is the reply that both get. */
    private Known keep(Tx tx, String key, Response reply, String text) {
        tx.execute(
                """
                update idempotent_requests set status = ?3, content_type = ?4, location = nullif(?5, ''), body = ?6
                where caller = ?1 and key = ?2 and status is null
                """,
                caller.name(),
                key,
                reply.getStatus(),
                requireNonNullElse(reply.getHeaderString("Content-Type"), MediaType.APPLICATION_JSON),
                requireNonNullElse(reply.getHeaderString("Location"), ""),
                text);
        return tx.rows(
                        Known.class,
                        "select " + COLUMNS + " from idempotent_requests where caller = ?1 and key = ?2",
                        caller.name(),
                        key)
                .get(0);
    }

    private static Response.ResponseBuilder reply(Known known) {
        return Response.status(requireNonNull(known.status()))
                .type(known.contentType())
                .header("Location", known.location())
                .entity(known.body());
    }

    private static String textOf(Object entity) throws IOException {
        if (entity instanceof InputStream stream) {
            try (stream) {
                return new String(stream.readAllBytes(), UTF_8);
            }
        }
        return Json.write(entity);
    }
}
