package io.crewcast.gateway.routing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.Money;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.privacy.Owed;
import io.crewcast.kit.privacy.PersonalDataResource;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A worker's personal data lies in all four services, so the gateway gathers it, and has each erase its share. */
@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Catalogue")
public class PersonalDataRoutes {
    /**
     * What is left after a worker's personal data is erased.
     *
     * @param alias the name that the worker's payments and past rounds now carry. A retry gets the same one for a day,
     *     and after that nothing links it to the worker.
     * @param found whether anything was held under this id. If not, it is misspelt, or was erased before.
     * @param owed what is not paid out, by currency. A payout file now has only the alias for it.
     * @param pending what the worker's open reviews may still add, by currency
     */
    public record Erased(String alias, boolean found, Map<String, Money> owed, Map<String, Money> pending) {}

    /** The online service goes first because only it may refuse, and last because a check-in may have slipped in. */
    private static final List<Service> ERASING_ORDER =
            List.of(Service.ONLINE, Service.OFFLINE, Service.BEHAVIOUR, Service.ONLINE);

    private final Database database;
    private final Services services;
    private final Proxy proxy;
    private final PersonalDataResource own;
    private final HttpServerRequest incoming;
    private final Audit audit;
    private final Caller caller;

    PersonalDataRoutes(
            Database database,
            Services services,
            Proxy proxy,
            PersonalDataResource own,
            HttpServerRequest incoming,
            Audit audit,
            Caller caller) {
        this.audit = audit;
        this.caller = caller;
        this.database = database;
        this.services = services;
        this.proxy = proxy;
        this.own = own;
        this.incoming = incoming;
    }

    @GET
    @Path("workers/{worker}/personal-data")
    @Operation(summary = "Export all that is known about a worker")
    public Map<String, Object> exportPersonalData(@RestPath String worker) {
        return gather(worker);
    }

    private Map<String, Object> gather(String worker) {
        Map<String, Object> data = new TreeMap<>(own.export(worker));
        for (Service service : Service.values()) {
            Json.read(ask(service, "GET", PersonalDataResource.PATH + Keys.encode(worker)), ObjectNode.class)
                    .properties()
                    .forEach(part -> data.put(part.getKey(), part.getValue()));
        }
        return data;
    }

    @DELETE
    @Path("workers/{worker}/personal-data")
    @Operation(
            summary =
                    "Erase a worker. Payments stay, under an alias. With unlessOwed, not while it is owed money. After a 503, send it again.")
    public Erased erasePersonalData(
            @RestPath String worker, @QueryParam("unlessOwed") @DefaultValue("false") boolean unlessOwed) {
        if (unlessOwed) {
            owedTo(worker).requireNothingFor(worker);
        }
        JsonNode held = Json.MAPPER.valueToTree(gather(worker));
        boolean found = held.valueStream().anyMatch(part -> !part.isEmpty());
        String alias = database.call(tx -> tx.texts("""
                insert into erasures values (sha256(convert_to(?1, 'UTF8')), ?2)
                on conflict (digest) do update set finished_at = null returning alias
                """, worker, "erased-" + UUID.randomUUID()))
                .get(0);
        ERASING_ORDER.forEach(
                service -> ask(service, "DELETE", PersonalDataResource.PATH + Keys.encode(worker) + "?alias=" + alias));
        own.erase(worker, alias);
        Owed left = owedTo(alias);
        database.run(tx -> {
            tx.execute("update erasures set finished_at = now() where alias = ?1", alias);
            if (found) {
                audit.record(
                        tx,
                        caller.id(),
                        new Audit.Deed(AuditAction.WORKER_ERASED, onlySiteIn(held), alias, alias, left.inWords()));
            }
        });
        return new Erased(alias, found, left.owed(), left.pending());
    }

    /** The offline service deletes, and only the online one has the ledger. A plain deletion goes on while that is away. */
    @DELETE
    @Path("workers/{worker}")
    @Operation(hidden = true)
    public Response deleteWorker(
            @RestPath String worker, @QueryParam("unlessOwed") @DefaultValue("false") boolean unlessOwed) {
        String owed = owedInWords(worker, unlessOwed);
        return proxy.forward(
                HttpRequest.BodyPublishers.noBody(), request -> request.header(Owed.HEADER, Keys.encode(owed)));
    }

    private String owedInWords(String worker, boolean unlessOwed) {
        try {
            Owed owed = owedTo(worker);
            if (unlessOwed) {
                owed.requireNothingFor(worker);
            }
            return owed.inWords();
        } catch (Outage | Refusal failure) {
            if (unlessOwed) {
                throw failure;
            }
            return Owed.UNKNOWN;
        }
    }

    /** During an upgrade, the online service may still give only what is owed. */
    private record Earnings(
            Map<String, Money> owed,
            @Nullable Map<String, Money> payable,
            @Nullable Map<String, Money> pending) {}

    private Owed owedTo(String worker) {
        Earnings earnings = Json.read(
                ask(Service.ONLINE, "GET", "/v1/workers/" + Keys.encode(worker) + "/earnings?limit=1"), Earnings.class);
        Map<String, Money> owed = new TreeMap<>(earnings.owed);
        owed.putAll(requireNonNullElse(earnings.payable, Map.of()));
        return new Owed(owed, requireNonNullElse(earnings.pending, Map.of()));
    }

    private static @Nullable String onlySiteIn(JsonNode personalData) {
        return personalData
                .path("profile")
                .valueStream()
                .flatMap(profile -> Eligibility.onlySite(Json.read(profile, Worker.class)).stream())
                .findFirst()
                .orElse(null);
    }

    private String ask(Service service, String method, String target) {
        HttpRequest.Builder request = services.request(service, target)
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofMinutes(5))
                .header("Authorization", incoming.getHeader("Authorization"));
        HttpResponse<String> reply = services.send(service, request, HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() >= 400) {
            throw new Refusal(Json.read(reply.body(), Problem.class));
        }
        return reply.body();
    }
}
