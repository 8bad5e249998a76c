package io.crewcast.offline.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.roster.WeekOutline;
import io.crewcast.engine.week.AvailabilityEdit;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.EntityTags;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.privacy.Owed;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.net.URLDecoder;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The catalogue's workers, which are put and patched as its sites and tasks are. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Catalogue")
public class CatalogueWorkerResource {
    private final Database database;
    private final CatalogueWriter writer;
    private final Documents documents;
    private final Edits edits;
    private final EntityTags tags;
    private final Audit audit;
    private final Caller caller;
    private final Clock clock;

    CatalogueWorkerResource(
            Database database,
            CatalogueWriter writer,
            Documents documents,
            Edits edits,
            EntityTags tags,
            Audit audit,
            Caller caller,
            Clock clock) {
        this.database = database;
        this.writer = writer;
        this.documents = documents;
        this.edits = edits;
        this.tags = tags;
        this.audit = audit;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("workers")
    @Operation(
            summary =
                    "List workers: all, those whose id starts with a prefix, those that a search finds, or those with some ids")
    @AppliesScope
    public Page<Worker> listWorkers(
            @QueryParam("prefix") @Nullable String prefix,
            @QueryParam("search") @Nullable String search,
            @QueryParam("id") List<String> ids,
            @BeanParam Paging paging) {
        Scope scope = caller.scope();
        if (!ids.isEmpty() && (prefix != null || search != null)) {
            throw new InvalidInput("id", "cannot be given together with prefix or search");
        }
        Predicate<String> matches = Names.matching(requireNonNullElse(search, ""));
        List<Worker> found = ids.isEmpty()
                ? database.call(tx -> Catalogue.searchWorkers(
                        tx,
                        Keys.worker(requireNonNullElse(prefix, "")),
                        worker -> scope.meets(worker.sites()) && matches.test(worker.text()),
                        paging.afterText(),
                        paging.fetch()))
                : documents
                        .among(Worker.class, ids.stream().map(Keys::worker), paging)
                        .filter(scope::sees)
                        .limit(paging.fetch())
                        .toList();
        return paging.of(found, worker -> Keys.worker(worker.id()), clock).map(database.call(scope::parts));
    }

    @GET
    @Path("workers/{worker}")
    @Operation(summary = "Show a worker")
    public Worker getWorker(@RestPath String worker) {
        return tags.tagged(database.<Worker>call(tx -> caller.scope().parts(tx).apply(Workers.named(tx, worker))));
    }

    @PUT
    @Path("workers/{worker}")
    @Operation(
            summary =
                    "Create or replace a worker. It keeps its name, days off and availability, unless they are given. A contract at a site where it may no longer work is terminated.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Worker.class)))
    public Worker putWorker(@RestPath String worker, @Nullable ObjectNode body) {
        return tags.tagged(changeWorker(worker, (tx, stored) -> {
            // These are the worker's own, and a system that knows nothing of them must not wipe them.
            Worker old = stored.orElse(Worker.named(worker));
            Worker kept = Worker.named(worker)
                    .withDaysOff(old.daysOff())
                    .withAvailable(old.available())
                    .withName(old.name());
            return storeWorker(tx, Documents.read(kept, body, Worker.class, Map.of("id", worker)));
        }));
    }

    @PATCH
    @Path("workers/{worker}")
    @Operation(summary = "Change some of a worker's fields")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Worker patchWorker(@RestPath String worker, @Nullable ObjectNode body) {
        return tags.tagged(changeWorker(worker, (tx, stored) -> {
            Worker old = stored.orElseThrow(() -> Refusal.notFound("worker", worker));
            return storeWorker(
                    tx,
                    Documents.read(
                            Worker.named(worker), Documents.merged(old, body), Worker.class, Map.of("id", worker)));
        }));
    }

    @PATCH
    @Path("workers/{worker}/availability")
    @Operation(summary = "Make a worker available for one weekly shift, or not. The rest of its week stays.")
    public Worker patchAvailability(@RestPath String worker, @Nullable AvailabilityEdit body) {
        AvailabilityEdit edit = JsonBodies.orEmpty(body, AvailabilityEdit.class);
        return tags.tagged(changeWorker(worker, (tx, stored) -> {
            Worker old = stored.orElseThrow(() -> Refusal.notFound("worker", worker));
            List<WeeklyShift> week = Catalogue.under(tx, Site.class, Keys.SITES).stream()
                    .filter(site -> Eligibility.belongsTo(old, site.id()))
                    .flatMap(site -> WeekOutline.weeklyShifts(site, site.dayAt(clock.instant())).stream())
                    .toList();
            return storeWorker(tx, old.withAvailable(edit.applyTo(old.available(), week)));
        }));
    }

    @DELETE
    @Path("workers/{worker}")
    @Operation(
            summary = "Delete a worker who has no contracts in force. Its past stays; see personal-data to erase that.")
    @Parameter(
            name = "unlessOwed",
            in = ParameterIn.QUERY,
            description = "Refuse while the worker is owed money",
            schema = @Schema(type = SchemaType.BOOLEAN))
    @RolesAllowed(Roles.OPERATOR)
    public void deleteWorker(
            @RestPath String worker, @Parameter(hidden = true) @HeaderParam(Owed.HEADER) @Nullable String owed) {
        String note = owed == null ? Owed.UNKNOWN : URLDecoder.decode(owed, UTF_8);
        changeWorker(worker, (tx, stored) -> {
            String site = Eligibility.onlySite(edits.removeWorker(tx, worker)).orElse(null);
            audit.record(tx, caller.id(), new Audit.Deed(AuditAction.WORKER_DELETED, site, worker, worker, note));
            return true;
        });
    }

    private Worker storeWorker(Tx tx, Worker worker) {
        caller.scope().requireToOwn(worker);
        edits.putWorkers(tx, List.of(worker));
        return worker;
    }

    private <T> T changeWorker(String worker, BiFunction<Tx, Optional<Worker>, T> work) {
        return writer.change(tx -> {
            Claims.workers(tx, List.of(worker));
            return work.apply(tx, documents.asLastRead(tx, Worker.class, Keys.worker(worker)));
        });
    }
}
